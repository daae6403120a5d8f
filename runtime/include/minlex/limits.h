#pragma once

#include <cstddef>
#include <cstdint>

namespace minlex {

// The length of the longest word that a finite dictionary can hold. The builders refuse a longer
// word, and queries do not find one.
inline constexpr std::size_t kMaxWordBytes = 65535;

// Stands for a count of 2^64 - 1 words or more, including infinitely many. A dictionary compiled
// from a pattern can have that many.
inline constexpr std::uint64_t kUncountable = UINT64_MAX;

// Adds two word counts, saturating at kUncountable.
constexpr std::uint64_t add_counts(std::uint64_t a, std::uint64_t b) noexcept {
  return a + b < a ? kUncountable : a + b;
}

}  // namespace minlex
