#pragma once

#include <cstdint>
#include <vector>

#include "compiler/dawg/word_counts.h"
#include "compiler/layout/measured_states.h"
#include "minlex/limits.h"

namespace minlex::compact {

// Estimates the frequency of each arc: the share of lookups that take it, if all words are looked
// up equally often. If the words cannot be counted, all arcs get the same frequency.
class ArcFrequencies {
 public:
  // `words` holds the number of words that each state accepts, and must outlive this object.
  ArcFrequencies(const detail::StateTable& states, const WordCounts& words)
      : words_(words), uniform_(10 / static_cast<double>(states.transition_count() + 1)) {
    if (words.is_countable()) paths_ = count_paths(states);
  }

  double of(StateId source, const Transition& arc) const {
    if (paths_.empty()) return uniform_;
    return static_cast<double>(paths_[source]) * static_cast<double>(words_[arc.target]) /
           static_cast<double>(words_.total());
  }

 private:
  const WordCounts& words_;
  double uniform_;
  std::vector<float> paths_;
};

}  // namespace minlex::compact
