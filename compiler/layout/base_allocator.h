#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "compiler/dawg/state_view.h"
#include "runtime/internal/format.h"

namespace minlex {

// Finds room in a double array by first fit. For each state it picks an unused base such that base
// + label is a free unit for all of the state's labels. Bases and units are tracked in bitmaps, so
// one OR for each label tests 64 bases at once. Only a window near the end of the array is
// searched, which bounds the time for a state and keeps states that are placed one after another
// close together.
class BaseAllocator {
 public:
  // Base 0 is for the state with no arcs, and unit 0 leads to the root.
  BaseAllocator() {
    grow();
    bases_[0] = 1;
    units_[0] = 1;
  }

  // Reserves a base and its units, and returns the base. `transitions` must be in label order, and
  // not empty.
  std::size_t allocate(std::span<const Transition> transitions) {
    assert(!transitions.empty());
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

  // The length of the array. It is enough for any label to be added to any base.
  std::size_t unit_count() const noexcept { return max_base_ + format::kLabels; }

 private:
  static constexpr std::size_t kWindowWords = 12;
  static constexpr std::size_t kSpareWords = 16;

  // Returns the bits of the 64 units from `unit` on, which need not be a multiple of 64.
  std::uint64_t units_from(std::size_t unit) const noexcept {
    assert((unit / 64) + 1 < units_.size());
    const auto pair =
        (static_cast<__uint128_t>(units_[(unit / 64) + 1]) << 64U) | units_[unit / 64];
    return static_cast<std::uint64_t>(pair >> (unit % 64));
  }

  void occupy(std::size_t base, std::span<const Transition> transitions) {
    assert(((bases_[base / 64] >> (base % 64)) & 1U) == 0);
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

  // Bitmaps in which a set bit means that the unit or the base is taken.
  std::vector<std::uint64_t> units_;
  std::vector<std::uint64_t> bases_;
  std::size_t first_open_word_ = 0;  // The word of `units_` at which the window starts.
  std::size_t max_base_ = 0;
};

}  // namespace minlex
