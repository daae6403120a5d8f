#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "minlex/automata/automaton.h"

// Graph algorithms on automata. Each takes O(n + m) time.
namespace minlex::automata {

// A set of states, as one flag (0 or 1) for each state.
using StateFlags = std::vector<std::uint8_t>;

// The arcs that enter each state, not sorted by symbol. The field `target` of such an arc holds its
// source state.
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
// Returns the live (co-reachable) states: those from which some word is accepted.
StateFlags live_states(const Nfa& nfa, const IncomingArcs& incoming);

// Returns the automaton with only the states in `keep`, which are renumbered in the same order.
Nfa restrict_to(const Nfa& nfa, const StateFlags& keep);

// Returns the states in an order in which every arc leads forward, or nullopt if there is a cycle.
std::optional<std::vector<State>> topological_order(const Nfa& nfa);

// Returns a number for each state. Two states have the same number exactly if they are in the same
// strongly connected component.
std::vector<State> strong_components(const Nfa& nfa);

// Merges each class into one state, and numbers the result as canonical() does. States whose class
// is kNone are dropped. Every other class must be less than dfa.size(), and the states of a class
// must be interchangeable, because the arcs of just one of them are used.
Dfa canonical_quotient(const Dfa& dfa, std::span<const State> class_of);

}  // namespace minlex::automata
