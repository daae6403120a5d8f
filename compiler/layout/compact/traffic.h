#pragma once

#include <cstdint>
#include <vector>

#include "compiler/layout/measured_states.h"
#include "minlex/limits.h"

namespace minlex::compact {

// For each arc, the share of lookups that take it, if all words are asked alike. An infinite set's
// arcs all count the same.
class Traffic {
 public:
  // `words` is by state, and must outlive this.
  Traffic(const detail::StateTable& states, const std::vector<std::uint64_t>& words)
      : words_(words), even_(10 / static_cast<double>(states.transition_count() + 1)) {
    if (!words.empty() && words.back() != kUncountable) paths_ = count_paths(states);
  }

  double of(StateId source, const Transition& arc) const {
    if (paths_.empty()) return even_;
    return static_cast<double>(paths_[source]) * static_cast<double>(words_[arc.target]) /
           static_cast<double>(words_.back());
  }

 private:
  const std::vector<std::uint64_t>& words_;
  double even_;
  std::vector<float> paths_;
};

}  // namespace minlex::compact
