#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace minlex {

struct Utf8Character {
  char32_t code_point = 0;
  std::size_t length = 0;  // 0 when the bytes are not well formed.
};

inline bool is_utf8_continuation(char byte) noexcept {
  return (static_cast<std::uint8_t>(byte) & 0xC0U) == 0x80;
}

// Returns whether `c` is a C0 control, a C1 control or DEL.
inline bool is_control(char32_t c) noexcept { return c < 0x20 || (c >= 0x7F && c <= 0x9F); }

// Returns whether `c` is a line end outside ASCII: NEL, or the line or paragraph separator.
inline bool is_unicode_line_end(char32_t c) noexcept {
  return c == 0x85 || c == 0x2028 || c == 0x2029;
}

// Decodes the first character of `text`, which must not be empty. This does not use ICU, because
// the core runtime links no Unicode library.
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

// Returns the number of bytes before the first one that is not ASCII.
inline std::size_t ascii_prefix_size(std::string_view text) noexcept {
  std::size_t size = 0;
  for (std::uint64_t eight = 0; size + sizeof(eight) <= text.size(); size += sizeof(eight)) {
    std::memcpy(&eight, text.data() + size, sizeof(eight));
    if ((eight & 0x8080808080808080U) != 0) break;
  }
  while (size < text.size() && static_cast<std::uint8_t>(text[size]) < 0x80) ++size;
  return size;
}

inline bool is_well_formed_utf8(std::string_view text) noexcept {
  for (text.remove_prefix(ascii_prefix_size(text)); !text.empty();) {
    const std::size_t length = decode_utf8(text).length;
    if (length == 0) return false;
    text.remove_prefix(length == 1 ? ascii_prefix_size(text) : length);
  }
  return true;
}

// A stray byte is one that is not part of well-formed UTF-8. The functions below represent it as
// kStrayByte plus its value, which is above every code point.
inline constexpr char32_t kStrayByte = 0x110000;

// Removes the first character or stray byte from `text`, which must not be empty, and returns it.
inline char32_t take_character(std::string_view& text) noexcept {
  const Utf8Character first = decode_utf8(text);
  const char32_t stray = kStrayByte + static_cast<std::uint8_t>(text[0]);
  text.remove_prefix(first.length == 0 ? 1 : first.length);
  return first.length == 0 ? stray : first.code_point;
}

// Removes the last character or stray byte from `text`, which must not be empty, and returns it.
inline char32_t take_last_character(std::string_view& text) noexcept {
  std::size_t start = text.size() - 1;
  while (start > 0 && text.size() - start < 4 && is_utf8_continuation(text[start])) --start;
  if (decode_utf8(text.substr(start)).length != text.size() - start) start = text.size() - 1;
  std::string_view last = text.substr(start);
  text.remove_suffix(last.size());
  return take_character(last);
}

inline char32_t first_character(std::string_view text) noexcept { return take_character(text); }
inline char32_t last_character(std::string_view text) noexcept { return take_last_character(text); }

inline std::size_t count_characters(std::string_view text) noexcept {
  std::size_t count = 0;
  for (; !text.empty(); ++count) take_character(text);
  return count;
}

inline std::u32string to_characters(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) characters += take_character(text);
  return characters;
}

constexpr std::size_t utf8_size(char32_t code_point) noexcept {
  return 1U + (code_point >= 0x80 ? 1U : 0U) + (code_point >= 0x800 ? 1U : 0U) +
         (code_point >= 0x10000 ? 1U : 0U);
}

// Writes `c` as up to four bytes of UTF-8, and returns the end of the output. A stray byte is
// written as the original byte.
inline char* write_utf8(char32_t c, char* out) noexcept {
  if (c < 0x80 || c >= kStrayByte) {
    *out++ = static_cast<char>(c);
    return out;
  }
  const unsigned trailing = 1U + (c >= 0x800 ? 1U : 0U) + (c >= 0x10000 ? 1U : 0U);
  *out++ = static_cast<char>((0xFF80U >> trailing) | (c >> (6 * trailing)));
  for (unsigned i = trailing; i-- > 0;)
    *out++ = static_cast<char>(0x80U | ((c >> (6 * i)) & 0x3FU));
  return out;
}

inline void append_utf8(char32_t c, std::string& text) {
  if (c < 0x80) return text.push_back(static_cast<char>(c));
  std::array<char, 4> bytes{};
  text.append(bytes.data(), write_utf8(c, bytes.data()));
}

inline std::string to_utf8(char32_t c) {
  std::array<char, 4> bytes{};
  return {bytes.data(), write_utf8(c, bytes.data())};
}

inline std::string to_utf8(std::u32string_view characters) {
  std::string text;
  for (const char32_t c : characters) append_utf8(c, text);
  return text;
}

}  // namespace minlex
