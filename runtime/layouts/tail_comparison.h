#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "runtime/internal/format.h"

namespace minlex {

// Compares 16 bytes. Bit i of the result is set if a[i] differs from b[i].
inline unsigned differing_bytes(const char* a, const char* b) noexcept {
#ifdef __SSE2__
  const auto load = [](const char* at) {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
  };
  return ~static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(load(a), load(b))));
#else
  unsigned bits = 0;
  for (unsigned i = 0; i < 16; ++i) bits |= (a[i] != b[i] ? 1U : 0U) << i;
  return bits;
#endif
}

// Returns 0 if the `size` bytes at `at`, which must lie inside a word, equal the tail's. It needs
// no branch on the size, as it compares a window of 16 bytes that never passes the word's end.
// `last_window` is 16 bytes before that end, and must be readable.
[[gnu::always_inline]] inline unsigned differences_from_tail(const char* at,
                                                             const char* last_window,
                                                             const char* tail,
                                                             std::size_t size) noexcept {
  const char* const window = std::min(at, last_window);
  const auto before = static_cast<std::size_t>(at - window);
  assert(before + size <= format::kTailMargin);
  return (differing_bytes(window, tail - before) >> before) & ((1U << size) - 1);
}

}  // namespace minlex
