#pragma once

#include <cstddef>
#include <cstdint>

namespace minlex {

// No finite dictionary holds a longer word. The builders refuse one; queries do not find one.
inline constexpr std::size_t kMaxWordBytes = 65535;

// The count of infinitely many words, or of 2^64 - 1 and more, as a pattern may give.
inline constexpr std::uint64_t kUncountable = UINT64_MAX;

constexpr std::uint64_t add_counts(std::uint64_t a, std::uint64_t b) noexcept {
  return a + b < a ? kUncountable : a + b;
}

}  // namespace minlex
