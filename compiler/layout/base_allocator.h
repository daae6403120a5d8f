#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "compiler/dawg/state_view.h"
#include "runtime/internal/format.h"

namespace minlex {

// Finds room in a double array: for each state, an unused base such that base + label is a free
// unit for all its labels. It tries 64 bases at a time, and only near the end of the array, which
// bounds the search and keeps states that are placed together close together.
class BaseAllocator {
 public:
  // Base 0 is for the state with no arcs, and unit 0 leads to the root.
  BaseAllocator() {
    grow();
    bases_[0] = 1;
    units_[0] = 1;
  }

  // `transitions` is not empty.
  std::size_t allocate(std::span<const Transition> transitions) {
    const std::size_t first_label = transitions.front().label;
    const std::size_t start = std::max(first_open_word_ * 64, first_label) - first_label;
    for (std::size_t word = start / 64;; ++word) {
      std::uint64_t taken = bases_[word];
      for (const Transition& transition : transitions) {
        taken |= units_from((word * 64) + transition.label);
        if (taken == UINT64_MAX) break;
      }
      if (taken != UINT64_MAX) {
        const std::size_t base = (word * 64) + static_cast<std::size_t>(std::countr_one(taken));
        occupy(base, transitions);
        return base;
      }
    }
  }

  // Enough for any label to be added to any base.
  std::size_t unit_count() const noexcept { return max_base_ + format::kLabels; }

 private:
  static constexpr std::size_t kWindowWords = 12;
  static constexpr std::size_t kSpareWords = 16;

  // The bits of 64 units, starting at any one.
  std::uint64_t units_from(std::size_t unit) const noexcept {
    const auto pair =
        (static_cast<__uint128_t>(units_[(unit / 64) + 1]) << 64U) | units_[unit / 64];
    return static_cast<std::uint64_t>(pair >> (unit % 64));
  }

  void occupy(std::size_t base, std::span<const Transition> transitions) {
    bases_[base / 64] |= std::uint64_t{1} << (base % 64);
    for (const Transition& transition : transitions) {
      const std::size_t unit = base + transition.label;
      units_[unit / 64] |= std::uint64_t{1} << (unit % 64);
    }
    max_base_ = std::max(max_base_, base);
    if ((max_base_ / 64) + kSpareWords > units_.size()) grow();
    first_open_word_ = std::max(first_open_word_ + kWindowWords, max_base_ / 64) - kWindowWords;
    while (units_[first_open_word_] == UINT64_MAX) ++first_open_word_;
  }

  void grow() {
    units_.resize(2 * (units_.size() + kSpareWords));
    bases_.resize(units_.size());
  }

  // A bit each, set when taken.
  std::vector<std::uint64_t> units_;
  std::vector<std::uint64_t> bases_;
  std::size_t first_open_word_ = 0;
  std::size_t max_base_ = 0;
};

}  // namespace minlex
