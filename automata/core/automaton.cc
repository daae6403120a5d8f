#include "minlex/automata/automaton.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "automata/core/meter.h"

namespace minlex::automata {
namespace {

void check_arc_count(std::size_t count) {
  if (count >= UINT32_MAX) throw Error(ErrorCode::kLimit, "an automaton has under 2^32 arcs");
}

}  // namespace

void throw_over_limit(const Limits& limits, std::string_view job, std::uint64_t states) {
  const std::uint64_t most_states = std::min<std::uint64_t>(limits.max_states, kNone - 1);
  const bool is_states = states > most_states;
  throw Error(ErrorCode::kLimit,
              {std::string(job) + " needs more than " +
                   (is_states ? std::to_string(most_states) + " states"
                              : std::to_string(limits.max_bytes) + " bytes of memory"),
               "; simplify the input", ", or raise ",
               is_states ? RemedySetting::kMaxStates : RemedySetting::kMaxAutomatonBytes});
}

void detail::Rows::end_state(bool accepts) {
  check_arc_count(arcs.size());
  starts.push_back(static_cast<std::uint32_t>(arcs.size()));
  is_final.push_back(accepts ? 1 : 0);
}

std::size_t detail::Rows::bytes() const noexcept { return bytes_of(starts, arcs, is_final); }

std::span<const Arc> Nfa::arcs(State state, Symbol symbol) const noexcept {
  const std::span<const Arc> all = arcs(state);
  const auto first = std::ranges::lower_bound(all, symbol, {}, &Arc::symbol);
  return {first, std::find_if(first, all.end(), [&](Arc arc) { return arc.symbol != symbol; })};
}

std::vector<Symbol> Nfa::alphabet() const {
  absl::flat_hash_set<Symbol> seen;
  for (const Arc& arc : rows_->arcs) seen.insert(arc.symbol);
  seen.erase(kEpsilon);
  std::vector<Symbol> symbols(seen.begin(), seen.end());
  std::ranges::sort(symbols);
  return symbols;
}

bool Nfa::has_epsilon() const noexcept {
  return std::ranges::find(rows_->arcs, kEpsilon, &Arc::symbol) != rows_->arcs.end();
}

bool Nfa::is_deterministic() const noexcept {
  for (State state = 0; state < size(); ++state) {
    // Arcs are sorted by symbol, so one comparison finds both an ε-arc and a repeated symbol.
    Symbol previous = kEpsilon;
    for (const Arc& arc : arcs(state)) {
      if (arc.symbol == std::exchange(previous, arc.symbol)) return false;
    }
  }
  return initial().size() <= 1;
}

Dfa::Dfa(const Nfa& nfa) : Nfa(nfa) {
  if (!is_deterministic()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the automaton is not deterministic; determinize it first");
  }
}

State Dfa::next(State state, Symbol symbol) const noexcept {
  if (state == kNone) return kNone;
  const std::span<const Arc> found = arcs(state, symbol);
  return found.empty() ? kNone : found.front().target;
}

State Builder::add_state(bool is_final) {
  const State state = add_states(1);
  if (is_final) set_final(state);
  return state;
}

State Builder::add_states(std::size_t count) {
  const State first = size();
  const std::uint64_t total = first + std::min<std::uint64_t>(count, kNone);
  check_size(limits_, "the automaton", total, total * sizeof(Arc));
  rows_.is_final.resize(total);
  return first;
}

void Builder::add_arc(State source, Symbol symbol, State target) {
  check(std::max(source, target));
  rows_.arcs.push_back({symbol, target});
  sources_.push_back(source);
  // The arcs count twice, because build() may need a second copy to sort them.
  check_size(limits_, "the automaton", 0, rows_.bytes() + bytes_of(rows_.arcs, sources_));
  spend(limits_, 2);
}

void Builder::add_initial(State state) {
  check(state);
  rows_.initial.push_back(state);
}

void Builder::set_final(State state) {
  check(state);
  rows_.is_final[state] = 1;
}

void Builder::check(State state) const {
  if (state >= size()) {
    throw Error(ErrorCode::kInvalidArgument, "there is no state " + std::to_string(state));
  }
}

Nfa Builder::build() {
  detail::Rows rows = std::exchange(rows_, {});
  const std::vector<State> sources = std::exchange(sources_, {});
  check_arc_count(sources.size());
  // Group the arcs by source state with a counting sort.
  std::vector<std::uint32_t>& starts = rows.starts;
  starts.assign(rows.is_final.size() + 1, 0);
  for (const State source : sources) ++starts[source + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  if (!std::ranges::is_sorted(sources)) {
    std::vector<std::uint32_t> next = starts;
    std::vector<Arc> grouped(sources.size());
    for (std::size_t i = 0; i < sources.size(); ++i) grouped[next[sources[i]]++] = rows.arcs[i];
    rows.arcs = std::move(grouped);
  }

  // Sort each state's arcs, and drop the duplicates in place.
  std::uint32_t kept = 0;
  for (std::size_t state = 0; state < rows.is_final.size(); ++state) {
    const std::span row(rows.arcs.data() + starts[state], rows.arcs.data() + starts[state + 1]);
    std::ranges::sort(row);
    starts[state] = kept;
    for (const Arc arc : row) {
      if (kept == starts[state] || arc != rows.arcs[kept - 1]) rows.arcs[kept++] = arc;
    }
  }
  starts.back() = kept;
  rows.arcs.resize(kept);
  std::ranges::sort(rows.initial);
  rows.initial.erase(std::ranges::unique(rows.initial).begin(), rows.initial.end());
  return Nfa(std::move(rows));
}

}  // namespace minlex::automata
