// Rabin and Scott's subset construction. Each state of the DFA is the set of NFA states that some
// word leads to, so there can be up to 2^n of them. The class Subsets finds the sets and their
// arcs. This file first replaces each run of interchangeable symbols with one symbol, and restores
// the runs in the finished DFA.

#include <algorithm>
#include <cassert>

#include "automata/determinize/subsets.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// The runs of consecutive symbols that no state distinguishes, such as a pattern's character
// classes produce. Determinizing with only the first symbol of each run saves work, so an automaton
// that blows up reaches its limit many times sooner.
class SymbolRuns {
 public:
  explicit SymbolRuns(const Nfa& nfa) {
    // With few arcs for each state, there is too little to gain.
    if (nfa.arc_count() < 4UL * nfa.size()) return;
    for (State state = 0; state < nfa.size(); ++state) {
      std::span<const Arc> last;
      for (std::span<const Arc> rest = nfa.arcs(state); !rest.empty();
           rest = rest.subspan(last.size())) {
        const std::span<const Arc> group = nfa.arcs(state, rest.front().symbol);
        const bool continues_run = !last.empty() && last[0].symbol != kEpsilon &&
                                   last[0].symbol + 1 == group[0].symbol &&
                                   std::ranges::equal(last, group, {}, &Arc::target, &Arc::target);
        // A run adds two boundaries: its first symbol, and the symbol after its last.
        if (!continues_run) starts_.insert(starts_.end(), {group[0].symbol, 0});
        starts_.back() = group[0].symbol + 1UL;
        last = group;
      }
    }
    std::ranges::sort(starts_);
    starts_.erase(std::ranges::unique(starts_).begin(), starts_.end());
  }

  bool empty() const noexcept { return starts_.empty(); }

  // Returns the number of symbols in the run that starts at `first`.
  std::uint64_t length(Symbol first) const noexcept {
    assert(empty() || std::ranges::binary_search(starts_, first));
    return empty() ? 1 : *std::ranges::upper_bound(starts_, first) - first;
  }

  // Keeps only the arcs on the first symbol of each run.
  Nfa shrink(const Nfa& nfa) const {
    return rewrite(
        nfa, [&](Arc arc) { return std::ranges::binary_search(starts_, arc.symbol) ? 1 : 0; });
  }
  // Undoes shrink(), by copying each arc to all symbols of its run.
  Nfa widen(const Nfa& dfa) const {
    return rewrite(dfa, [&](Arc arc) { return length(arc.symbol); });
  }

 private:
  // Replaces each arc with count_for(arc) arcs to the same target, on consecutive symbols.
  Nfa rewrite(const Nfa& nfa, const auto& count_for) const {
    if (empty()) return nfa;
    detail::Rows rows;
    rows.initial.assign(nfa.initial().begin(), nfa.initial().end());
    for (State state = 0; state < nfa.size(); ++state) {
      for (const Arc& arc : nfa.arcs(state)) {
        const std::uint64_t count = count_for(arc);
        for (Symbol i = 0; i < count; ++i) rows.arcs.push_back({arc.symbol + i, arc.target});
      }
      rows.end_state(nfa.is_final(state));
    }
    return Nfa(std::move(rows));
  }

  std::vector<std::uint64_t> starts_;  // The boundaries of all runs, sorted.
};

detail::Rows construct_subsets(const Nfa& nfa, const SymbolRuns& runs, const Limits& limits) {
  Subsets subsets(nfa, limits);
  detail::Rows rows;
  // Most results are about as large as their input, and reserved memory costs nothing until it is
  // used.
  rows.arcs.reserve(nfa.arc_count());
  rows.starts.reserve(nfa.size() + 1UL);
  if (subsets.size() != 0) rows.initial = {0};
  std::uint64_t widened_arc_count = 0;  // The arcs that widen() will make count towards the limit.
  for (State subset = 0; subset < subsets.size(); ++subset) {
    subsets.expand(subset, rows.arcs, rows.bytes() + (widened_arc_count * sizeof(Arc)));
    for (std::size_t i = rows.starts.back(); !runs.empty() && i < rows.arcs.size(); ++i) {
      widened_arc_count += runs.length(rows.arcs[i].symbol);
    }
    rows.end_state(any_final(nfa, subsets[subset]));
  }
  return rows;
}

}  // namespace

Dfa determinize(const Nfa& nfa, const Limits& limits) {
  const Nfa live = remove_dead(nfa);
  const SymbolRuns runs(live);
  const Dfa dfa(construct_subsets(runs.shrink(live), runs, limits));
  return runs.empty() ? dfa : Dfa(runs.widen(dfa));
}

}  // namespace minlex::automata
