#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>

#include "base/system/internal/growing_array.h"
#include "compiler/dawg/state_view.h"
#include "compiler/support/limits.h"

namespace minlex::detail {

// An append-only table of frozen states, which are states that will not change again. They are
// numbered from 0, and each comes after its targets unless the arc closes a cycle.
//
// The table of a finished automaton is in "canonical order": the postorder of a depth-first search
// that starts at the root and takes arcs in label order. So the root is last, and equal sets of
// words have equal tables. The empty set has no state.
class StateTable {
 public:
  StateTable() { ends_.push_back(0); }

  std::size_t size() const noexcept { return ends_.size() - 1; }
  std::size_t transition_count() const noexcept { return transitions_.size(); }

  StateView view(StateId state) const noexcept {
    assert(state < size());
    const std::uint32_t end = ends_[state + 1];
    return {{transitions_.data() + (ends_[state] >> 1U), transitions_.data() + (end >> 1U)},
            (end & 1U) != 0};
  }

  // Returns the new state's id. Throws kLimit if the table would exceed kMaxTransitions.
  StateId append(const StateView& state) {
    const std::size_t end = transitions_.size() + state.transitions.size();
    if (end > kMaxTransitions) throw_too_many_transitions();
    Transition* out = transitions_.extend(state.transitions.size());
    for (const Transition& transition : state.transitions) *out++ = transition;
    ends_.push_back(static_cast<std::uint32_t>((end << 1U) | (state.is_final ? 1U : 0U)));
    return static_cast<StateId>(size() - 1);
  }

 private:
  GrowingArray<Transition> transitions_;
  // Entry 0 is 0. Entry s + 1 holds the end of state s's transitions, shifted left by one, and in
  // its low bit whether s accepts.
  GrowingArray<std::uint32_t> ends_;
};

}  // namespace minlex::detail
