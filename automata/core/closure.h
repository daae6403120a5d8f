#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Follows ε-arcs, in time linear in those that it follows.
class Closure {
 public:
  explicit Closure(const Nfa& nfa) : nfa_(nfa), is_member_(nfa.size()) {}

  // Drops repeats from `states` and adds all that they reach by ε. Returns the steps it took.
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

  // The same as a sorted set, less the states that neither accept nor read a symbol.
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
  std::vector<std::uint8_t> is_member_;
};

inline bool any_final(const Nfa& nfa, std::span<const State> states) noexcept {
  return std::ranges::any_of(states, [&](State state) { return nfa.is_final(state); });
}

// Sets `targets` to where `symbol` leads from `states`, with repeats.
inline void follow(const Nfa& nfa, std::span<const State> states, Symbol symbol,
                   std::vector<State>& targets) {
  targets.clear();
  for (const State state : states) {
    for (const Arc& arc : nfa.arcs(state, symbol)) targets.push_back(arc.target);
  }
}

}  // namespace minlex::automata
