// Hopcroft's minimization, as Valmari and Lehtinen adapted it to partial DFAs. The live states
// start in two blocks, final and non-final. Each block in turn is a splitter: for each symbol, the
// states with an arc on that symbol into the splitter are separated from the other states of their
// blocks. When a block splits, only its smaller part is added to the waiting splitters. A state is
// therefore in O(log n) splitters, and the total time is O(m log n).

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cassert>

#include "automata/core/graph.h"
#include "automata/core/partition.h"
#include "minlex/automata/minimize.h"

namespace minlex::automata {
namespace {

// Renumbers the symbols, if they are large, so that they can index an array. Returns the size that
// the array needs.
std::size_t make_symbols_dense(std::span<Arc> arcs) {
  Symbol most = 0;
  for (const Arc& arc : arcs) most = std::max(most, arc.symbol);
  if (most <= 1024) return most + 1;
  absl::flat_hash_map<Symbol, Symbol> names;
  for (Arc& arc : arcs) {
    arc.symbol = names.try_emplace(arc.symbol, static_cast<Symbol>(names.size())).first->second;
  }
  return names.size();
}

// A splitter is applied for all symbols at once, by reading the arcs that enter it, so missing arcs
// cost nothing. Because arcs may be missing, both initial blocks must be splitters, whereas one
// would be enough for a complete DFA.
class Hopcroft {
 public:
  explicit Hopcroft(const Dfa& dfa)
      : incoming_(dfa),
        partition_(partition_by_finality(dfa, live_states(dfa, incoming_))),
        ends_(make_symbols_dense(incoming_.all())) {}

  // Returns the equivalence class of each state, or kNone for a dead state.
  std::vector<State> classes() && {
    // The newest splitter is taken first, because it is small and still in the processor's cache.
    std::vector<Partition::Block> waiting;
    for (Partition::Block known = 0;;) {
      for (; known < partition_.size(); ++known) waiting.push_back(known);
      if (waiting.empty()) return std::move(partition_).to_classes();
      split_by(waiting.back());
      waiting.pop_back();
    }
  }

 private:
  void split_by(Partition::Block block) {
    arcs_.clear();
    for (const State state : partition_.members(block)) {
      for (const Arc& arc : incoming_.arcs(state)) {
        partition_.prefetch(arc.target);
        arcs_.push_back(arc);
      }
    }
    group_by_symbol();
    assert(symbols_.empty() || ends_[symbols_.back()] == arcs_.size());
    std::uint32_t next = 0;
    for (const Symbol symbol : symbols_) {
      for (const std::uint32_t end = std::exchange(ends_[symbol], 0); next < end; ++next) {
        partition_.mark(sources_[next]);
      }
      partition_.split();
    }
  }

  // Groups the sources of arcs_ by symbol into sources_, with a counting sort. symbols_ gets the
  // symbols that occur, in the order of their groups.
  void group_by_symbol() {
    symbols_.clear();
    for (const Arc& arc : arcs_) {
      if (ends_[arc.symbol]++ == 0) symbols_.push_back(arc.symbol);
    }
    std::uint32_t total = 0;
    for (const Symbol symbol : symbols_) total += std::exchange(ends_[symbol], total);
    if (sources_.size() < total) sources_.resize(total);
    for (const Arc& arc : arcs_) sources_[ends_[arc.symbol]++] = arc.target;
  }

  IncomingArcs incoming_;
  Partition partition_;
  // For each symbol, where its group ends in sources_. It is all 0 between splitters.
  std::vector<std::uint32_t> ends_;
  std::vector<Arc> arcs_;  // The arcs that enter the current splitter.
  std::vector<Symbol> symbols_;
  std::vector<State> sources_;
};

}  // namespace

Dfa minimize(const Dfa& dfa) {
  const std::vector<State> classes = Hopcroft(dfa).classes();
  return canonical_quotient(dfa, classes);
}

}  // namespace minlex::automata
