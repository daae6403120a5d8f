#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "runtime/internal/layout.h"
#include "runtime/internal/miss_filter.h"

namespace minlex {

// Looks words up in a file that has a miss filter. The filter is pure cost for a hit, so it is left
// out while the words are being found.
template <Layout L>
void contains_many_filtered(const L& layout, const MissFilter& filter,
                            std::span<const std::string_view> words, bool* found) noexcept {
  constexpr std::size_t kGroup = 256;
  std::array<std::string_view, kGroup> passed;
  std::array<std::uint8_t, kGroup> places{};
  std::array<bool, kGroup> answers{};
  while (!words.empty()) {
    const std::size_t size = std::min(words.size(), kGroup);
    std::size_t count = 0;
    for (std::size_t i = 0; i < size; ++i) {
      passed[count] = words[i];
      places[count] = static_cast<std::uint8_t>(i);
      count += filter.may_contain(words[i]) ? 1 : 0;
      found[i] = false;
    }
    layout.contains_many({passed.data(), count}, answers.data());
    for (std::size_t i = 0; i < count; ++i) found[places[i]] = answers[i];

    // After a group that mostly passed, the next few go straight to the automaton.
    const std::size_t end = std::min(words.size(), count > size * 3 / 4 ? 16 * kGroup : size);
    layout.contains_many(words.subspan(size, end - size), found + size);
    words = words.subspan(end);
    found += end;
  }
}

}  // namespace minlex
