#pragma once

#include <algorithm>
#include <string_view>

namespace minlex {

// Removes the first line and its line end (LF, CR LF or CR) from `text`. Returns the line without
// the line end.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line(
      text.begin(), std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; }));
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  return line;
}

// Removes the first field, and the spaces and tabs before it, from `line`. Returns the field, which
// is empty if there is none.
inline std::string_view take_field(std::string_view& line) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
  line = {std::ranges::find_if_not(line, is_blank), line.end()};
  const std::string_view field(line.begin(), std::ranges::find_if(line, is_blank));
  line.remove_prefix(field.size());
  return field;
}

}  // namespace minlex
