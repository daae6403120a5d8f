#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "minlex/automata/automaton.h"

// An automaton as a graph. All of these take O(n + m).
namespace minlex::automata {

// One byte for each state.
using StateFlags = std::vector<std::uint8_t>;

// Each state's incoming arcs, with the source in place of the target, in no order.
class IncomingArcs {
 public:
  explicit IncomingArcs(const Nfa& nfa);

  std::span<const Arc> arcs(State state) const noexcept {
    return {arcs_.data() + starts_[state], arcs_.data() + starts_[state + 1]};
  }
  std::span<Arc> all() noexcept { return arcs_; }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Arc> arcs_;
};

StateFlags reachable_states(const Nfa& nfa);
// Those from which a word is accepted.
StateFlags live_states(const Nfa& nfa, const IncomingArcs& incoming);

// Only the flagged states, in their order.
Nfa restrict_to(const Nfa& nfa, const StateFlags& keep);

// Every state before its targets, or nothing if there is a cycle.
std::optional<std::vector<State>> topological_order(const Nfa& nfa);

// For each state, a number that it shares with exactly the states on cycles through it.
std::vector<State> strong_components(const Nfa& nfa);

// Merges the states of each class, of which any one stands for all, and numbers the classes as
// canonical() does. States of the class kNone are dropped. Classes are below the number of states.
Dfa canonical_quotient(const Dfa& dfa, std::span<const State> class_of);

}  // namespace minlex::automata
