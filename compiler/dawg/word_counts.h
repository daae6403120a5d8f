#pragma once

#include <cstdint>
#include <vector>

#include "base/system/internal/job_memory.h"
#include "compiler/dawg/state_table.h"
#include "minlex/limits.h"

namespace minlex {

// The number of words that each state accepts, or kUncountable for infinitely many or too many to
// count. A link accepts as many as the node that it leads to, so only the nodes' counts are stored.
class WordCounts {
 public:
  // This has no counts.
  WordCounts() = default;

  // The table must be in canonical order, and must outlive this object. One pass is enough: a
  // target that is not counted yet lies on a cycle, and still holds kUncountable.
  explicit WordCounts(const detail::StateTable& states)
      : states_(&states), by_node_(states.node_count(), kUncountable) {
    for (std::size_t node = 0; node < by_node_.size(); ++node) {
      const StateView view = states.node(node);
      std::uint64_t sum = view.is_final ? 1 : 0;
      for (const Transition& transition : view.transitions)
        sum = add_counts(sum, (*this)[transition.target]);
      by_node_[node] = sum;
    }
  }

  bool empty() const noexcept { return by_node_.empty(); }
  std::uint64_t operator[](StateId state) const noexcept {
    return by_node_[states_->node_of(state)];
  }
  std::uint64_t of_node(std::size_t node) const noexcept { return by_node_[node]; }
  // Returns the root's count, or 0 if there are no counts.
  std::uint64_t total() const noexcept { return empty() ? 0 : by_node_.back(); }
  bool is_countable() const noexcept { return !empty() && total() != kUncountable; }

 private:
  const detail::StateTable* states_ = nullptr;
  JobVector<std::uint64_t> by_node_;
};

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
