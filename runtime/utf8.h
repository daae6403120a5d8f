#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace minlex {

struct Utf8Character {
  char32_t code_point = 0;
  std::size_t length = 0;  // 0 when the bytes are not well formed.
};

inline bool is_utf8_continuation(char byte) noexcept {
  return (static_cast<std::uint8_t>(byte) & 0xC0U) == 0x80;
}

// The C0 and C1 controls, and DEL.
inline bool is_control(char32_t c) noexcept { return c < 0x20 || (c >= 0x7F && c <= 0x9F); }

// The line ends that Unicode adds to ASCII's.
inline bool is_unicode_line_end(char32_t c) noexcept {
  return c == 0x85 || c == 0x2028 || c == 0x2029;
}

// Decodes the first character of a non-empty text. The core runtime links no Unicode library.
inline Utf8Character decode_utf8(std::string_view text) noexcept {
  const auto lead = static_cast<std::uint8_t>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return {};
  char32_t value = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (!is_utf8_continuation(text[i])) return {};
    value = (value << 6U) | (static_cast<std::uint8_t>(text[i]) & 0x3FU);
  }
  const bool overlong = (length == 3 && value < 0x800) || (length == 4 && value < 0x10000);
  const bool surrogate = value >= 0xD800 && value <= 0xDFFF;
  if (overlong || surrogate || value > 0x10FFFF) return {};
  return {value, length};
}

}  // namespace minlex
