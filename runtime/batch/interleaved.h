#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "runtime/internal/format.h"

namespace minlex::batch {

// Looks up many words in a double array of 64-bit units, which is usually larger than the caches.
// Up to 32 lookups take turns, and each prefetches its next unit while the others take a step, so
// their cache misses overlap.
//
// step(word, read, unit) replaces `unit` with its successor on word[read], advances `read`, and
// returns whether the word can still match. `base_mask` selects the base from a shifted unit.
void contains_interleaved(const detail::UnitArray<std::uint64_t>& array, std::uint64_t base_mask,
                          std::span<const std::string_view> words, bool* found, const auto& step) {
  struct Lane {
    std::uint64_t unit;
    std::size_t read;
    std::size_t word;
  };
  std::array<Lane, 32> lanes{};
  std::size_t live = 0;
  for (std::size_t started = 0; started < words.size() || live != 0;) {
    for (; live < lanes.size() && started < words.size(); ++started) {
      const auto root = detail::load<std::uint64_t>(array.units);
      found[started] = ((root >> detail::kFinalShift) & 1U) != 0;
      if (!words[started].empty()) lanes[live++] = {root, 0, started};
    }
    const std::size_t count = std::exchange(live, 0);
    for (std::size_t i = 0; i < count; ++i) {
      Lane lane = lanes[i];
      const std::string_view word = words[lane.word];
      assert(lane.read < word.size());
      const bool can_match = step(word, lane.read, lane.unit);
      found[lane.word] = can_match && ((lane.unit >> detail::kFinalShift) & 1U) != 0;
      const auto next = static_cast<std::uint8_t>(word[std::min(lane.read, word.size() - 1)]);
      const std::uint64_t base =
          std::min((lane.unit >> detail::kBaseShift) & base_mask, array.max_base);
      __builtin_prefetch(array.units + ((base + next) * sizeof(std::uint64_t)));
      lanes[live] = lane;
      live += can_match && lane.read < word.size() ? 1 : 0;
    }
  }
}

}  // namespace minlex::batch
