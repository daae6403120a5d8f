#pragma once

#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"
#include "minlex/limits.h"

namespace minlex {

// For each state, how many words it accepts, or kUncountable.
inline std::vector<std::uint64_t> count_words(const detail::StateTable& states) {
  std::vector<std::uint64_t> words(states.size(), kUncountable);
  for (StateId state = 0; state < states.size(); ++state) {
    const StateView view = states.view(state);
    std::uint64_t sum = view.is_final ? 1 : 0;
    for (const Transition& transition : view.transitions)
      sum = add_counts(sum, words[transition.target]);
    words[state] = sum;
  }
  return words;
}

// In canonical order, only an arc that closes a cycle leads to a state that is not earlier.
inline bool has_cycle(const detail::StateTable& states) {
  for (StateId state = 0; state < states.size(); ++state) {
    for (const Transition& transition : states.view(state).transitions) {
      if (transition.target >= state) return true;
    }
  }
  return false;
}

}  // namespace minlex
