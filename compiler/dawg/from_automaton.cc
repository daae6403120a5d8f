#include <algorithm>
#include <cassert>

#include "compiler/dawg/word_counts.h"
#include "compiler/support/limits.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/spelling.h"
#include "minlex/dawg.h"

namespace minlex {
namespace {

constexpr automata::Symbol kNul = automata::symbol_of_byte(0);

// Returns a state's arc number `index` in byte order. The arcs are sorted by symbol, which puts NUL
// last, but in byte order NUL comes first. Throws if a symbol is not a byte.
automata::Arc arc_by_byte(std::span<const automata::Arc> arcs, std::size_t index) {
  assert(index < arcs.size());
  require_byte_label(arcs.back().symbol);
  return arcs[(index + (arcs.back().symbol == kNul ? arcs.size() - 1 : 0)) % arcs.size()];
}

// Returns the states in canonical order, which state_table.h defines.
std::vector<automata::State> canonical_order(const automata::Dfa& dfa) {
  std::vector<automata::State> order;
  std::vector<bool> is_seen(dfa.size());
  std::vector<std::pair<automata::State, std::size_t>> path;
  const auto enter = [&](automata::State state) {
    if (!is_seen[state]) path.emplace_back(state, 0);
    is_seen[state] = true;
  };
  if (dfa.size() != 0) enter(dfa.start());
  while (!path.empty()) {
    auto& [state, taken] = path.back();
    if (taken < dfa.arcs(state).size()) {
      enter(arc_by_byte(dfa.arcs(state), taken++).target);
    } else {
      order.push_back(state);
      path.pop_back();
    }
  }
  return order;
}

// Throws kLimit if a word is longer than kMaxWordBytes. The automaton must be acyclic.
void check_longest_word(const detail::StateTable& states) {
  std::vector<std::uint32_t> longest(states.size());
  for (StateId state = 0; state < states.size(); ++state) {
    for (const Transition& transition : states.view(state).transitions) {
      longest[state] = std::max(longest[state], longest[transition.target] + 1);
    }
    if (longest[state] > kMaxWordBytes) {
      throw Error(ErrorCode::kLimit,
                  "the language has a word of over 65,535 bytes; use smaller repeats");
    }
  }
}

}  // namespace

Dawg Dawg::from_automaton(const automata::Dfa& dfa) {
  const automata::Dfa minimal = minimize(dfa);
  const std::vector<automata::State> order = canonical_order(minimal);
  std::vector<StateId> ids(order.size());
  for (StateId id = 0; id < order.size(); ++id) ids[order[id]] = id;
  const auto states = std::make_shared<detail::StateTable>();
  std::vector<Transition> transitions;
  for (const automata::State state : order) {
    transitions.clear();
    for (std::size_t index = 0; index < minimal.arcs(state).size(); ++index) {
      const automata::Arc arc = arc_by_byte(minimal.arcs(state), index);
      transitions.push_back({ids[arc.target], static_cast<std::uint8_t>(arc.symbol)});
    }
    states->append({transitions, minimal.is_final(state)});
  }
  if (!has_cycle(*states)) check_longest_word(*states);
  return {states, WordCounts(*states).total()};
}

}  // namespace minlex
