#include "compiler/input/internal/lines.h"

#include <fmt/format.h>
#include <unicode/uchar.h>

#include "base/internal/utf8.h"

namespace minlex {
namespace {

bool is_padding(Utf8Character character) {
  const char32_t c = character.code_point;
  return character.length != 0 &&
         (c == 0x1A || c == 0x200B || c == 0xFEFF || u_isUWhiteSpace(static_cast<UChar32>(c)) != 0);
}

}  // namespace

std::string_view trim(std::string_view text) {
  const auto is_visible_ascii = [](char c) { return c > ' ' && c <= '~'; };
  if (!text.empty() && is_visible_ascii(text.front()) && is_visible_ascii(text.back())) return text;
  while (!text.empty() && is_padding(decode_utf8(text)))
    text.remove_prefix(decode_utf8(text).length);
  while (!text.empty()) {
    std::size_t start = text.size() - 1;
    while (start > 0 && is_utf8_continuation(text[start])) --start;
    const Utf8Character last = decode_utf8(text.substr(start));
    if (!is_padding(last) || start + last.length != text.size()) break;
    text.remove_suffix(last.length);
  }
  return text;
}

std::string_view take_unicode_line(std::string_view& line) {
  const std::string_view whole = line;
  while (!line.empty()) {
    const std::size_t taken = whole.size() - line.size();
    if (is_unicode_line_end(take_character(line))) return whole.substr(0, taken);
  }
  return whole;
}

ErrorMessage at_line(std::string_view name, std::uint64_t line, const ErrorMessage& message) {
  return message.after(fmt::format("{}:{}: ", printable(name), line));
}

void throw_at_line(std::string_view name, std::uint64_t line, const ErrorMessage& message,
                   ErrorCode code) {
  throw Error(code, at_line(name, line, message));
}

}  // namespace minlex
