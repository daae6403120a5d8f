#pragma once

#include <cstdint>

#include "base/internal/utf8.h"
#include "minlex/automata/spelling.h"

namespace minlex::automata {

inline constexpr char32_t kLastCharacter = 0x10FFFF;
inline constexpr char32_t kFirstSurrogate = 0xD800;
inline constexpr char32_t kLastSurrogate = 0xDFFF;

constexpr bool is_character(char32_t c) noexcept {
  return c <= kLastCharacter && (c < kFirstSurrogate || c > kLastSurrogate);
}

// The byte or code point that a symbol stands for, which may be out of range.
constexpr char32_t value_of(Symbol symbol, Spelling spelling) noexcept {
  return symbol == nul_symbol(spelling) ? 0 : symbol;
}

}  // namespace minlex::automata
