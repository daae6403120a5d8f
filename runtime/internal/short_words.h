#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "minlex/dictionary.h"

namespace minlex {

// The length in bytes up to which find_short_words() follows a text.
inline constexpr std::size_t kShortWordBytes = 28;
// Marks a position from which the automaton can read all of those bytes.
inline constexpr std::uint32_t kMayBeLonger = std::uint32_t{1} << 31U;

// Walks the automaton from many positions of a text at once. For each position p in `starts`, it
// sets bit n - 1 of lengths[p] if the n bytes at text + p are a word, adds kMayBeLonger where that
// applies, and clears the other bits. kShortWordBytes must be readable from each position.
void find_short_words(const Dictionary& dictionary, const char* text,
                      std::span<const std::uint32_t> starts, std::uint32_t* lengths) noexcept;

}  // namespace minlex
