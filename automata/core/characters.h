#pragma once

#include <cstdint>

#include "base/internal/utf8.h"
#include "minlex/automata/spelling.h"

namespace minlex::automata {

inline constexpr char32_t kLastCharacter = 0x10FFFF;
inline constexpr char32_t kFirstSurrogate = 0xD800;
inline constexpr char32_t kLastSurrogate = 0xDFFF;

// Returns whether `c` is a Unicode scalar value: a code point that is not a surrogate.
constexpr bool is_character(char32_t c) noexcept {
  return c <= kLastCharacter && (c < kFirstSurrogate || c > kLastSurrogate);
}

// Returns the byte or code point that a symbol stands for, without checking that it is in range.
constexpr char32_t value_of(Symbol symbol, Spelling spelling) noexcept {
  return symbol == nul_symbol(spelling) ? 0 : symbol;
}

}  // namespace minlex::automata
