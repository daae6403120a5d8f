#pragma once

#include <cstdint>
#include <string>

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

inline std::string utf8_of(char32_t c) {
  if (c < 0x80) return {static_cast<char>(c)};
  const unsigned length = 2U + (c >= 0x800 ? 1U : 0U) + (c >= 0x10000 ? 1U : 0U);
  std::string bytes(length, '\0');
  for (unsigned i = length - 1; i > 0; --i, c >>= 6U)
    bytes[i] = static_cast<char>(0x80U | (c & 0x3FU));
  bytes[0] = static_cast<char>((0xFF00U >> length) | c);
  return bytes;
}

}  // namespace minlex::automata
