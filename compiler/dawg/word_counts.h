#pragma once

#include <cstdint>
#include <vector>

#include "base/system/internal/job_memory.h"
#include "compiler/dawg/state_table.h"
#include "minlex/limits.h"

namespace minlex {

// Returns the number of words that each state accepts, or kUncountable for infinitely many or too
// many to count. The table must be in canonical order. One pass is enough: a target that is not
// counted yet lies on a cycle, and still holds kUncountable.
inline JobVector<std::uint64_t> count_words(const detail::StateTable& states) {
  JobVector<std::uint64_t> words(states.size(), kUncountable);
  for (StateId state = 0; state < states.size(); ++state) {
    const StateView view = states.view(state);
    std::uint64_t sum = view.is_final ? 1 : 0;
    for (const Transition& transition : view.transitions)
      sum = add_counts(sum, words[transition.target]);
    words[state] = sum;
  }
  return words;
}

// Requires canonical order, in which an arc leads to an earlier state unless it closes a cycle.
inline bool has_cycle(const detail::StateTable& states) {
  for (StateId state = 0; state < states.size(); ++state) {
    for (const Transition& transition : states.view(state).transitions) {
      if (transition.target >= state) return true;
    }
  }
  return false;
}

}  // namespace minlex
