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
  line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
  const std::string_view field = line.substr(0, line.find_first_of(" \t"));
  line.remove_prefix(field.size());
  return field;
}

}  // namespace minlex
