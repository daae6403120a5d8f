#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Computes ε-closures by breadth-first search, in time linear in the states and ε-arcs visited.
class Closure {
 public:
  explicit Closure(const Nfa& nfa) : nfa_(nfa), is_member_(nfa.size()) {}

  // Removes duplicates from `states` and adds every state that they reach by ε-arcs. Returns the
  // number of steps taken, for the caller to charge to its budget.
  std::size_t extend(std::vector<State>& states) {
    std::size_t steps = states.size();
    std::erase_if(states, [&](State state) { return std::exchange(is_member_[state], 1) != 0; });
    for (std::size_t next = 0; next < states.size(); ++next) {
      for (const Arc& arc : nfa_.arcs(states[next])) {
        if (arc.symbol != kEpsilon) break;
        ++steps;
        if (std::exchange(is_member_[arc.target], 1) == 0) states.push_back(arc.target);
      }
    }
    for (const State state : states) is_member_[state] = 0;
    return steps;
  }

  // As extend(), but sorts the result and drops the states that are not final and have no arc on a
  // symbol. Such states add nothing to a subset's language, and dropping them makes more subsets
  // equal.
  std::size_t extend_to_subset(std::vector<State>& states) {
    const std::size_t steps = extend(states);
    std::erase_if(states, [&](State state) {
      const std::span<const Arc> arcs = nfa_.arcs(state);
      return !nfa_.is_final(state) && (arcs.empty() || arcs.back().symbol == kEpsilon);
    });
    std::ranges::sort(states);
    return steps + states.size();
  }

 private:
  Nfa nfa_;
  std::vector<std::uint8_t> is_member_;  // Indexed by state. It is all 0 between calls.
};

inline bool any_final(const Nfa& nfa, std::span<const State> states) noexcept {
  return std::ranges::any_of(states, [&](State state) { return nfa.is_final(state); });
}

// Sets `targets` to the targets of the arcs on `symbol` that leave `states`. Duplicates are kept.
inline void follow(const Nfa& nfa, std::span<const State> states, Symbol symbol,
                   std::vector<State>& targets) {
  targets.clear();
  for (const State state : states) {
    for (const Arc& arc : nfa.arcs(state, symbol)) targets.push_back(arc.target);
  }
}

}  // namespace minlex::automata
