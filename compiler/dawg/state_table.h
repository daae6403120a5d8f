#pragma once

#include <cstddef>
#include <cstdint>

#include "base/system/internal/growing_array.h"
#include "compiler/dawg/state_view.h"
#include "compiler/support/limits.h"

namespace minlex::detail {

// Frozen states, numbered from 0 as they are appended, each after its targets, except
// where an automaton's arc closes a cycle.
//
// A finished automaton's table is in canonical order: the order in which a depth-first search from
// the root, taking arcs by label, leaves the states. So the root is last, and equal sets of words
// have equal tables. The empty set has no state.
class StateTable {
 public:
  StateTable() { ends_.push_back(0); }

  std::size_t size() const noexcept { return ends_.size() - 1; }
  std::size_t transition_count() const noexcept { return transitions_.size(); }

  StateView view(StateId state) const noexcept {
    const std::uint32_t end = ends_[state + 1];
    return {{transitions_.data() + (ends_[state] >> 1U), transitions_.data() + (end >> 1U)},
            (end & 1U) != 0};
  }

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
  // After a leading 0, for each state: where its transitions end, above its accepting bit.
  GrowingArray<std::uint32_t> ends_;
};

}  // namespace minlex::detail
