#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "minlex/error.h"

namespace minlex {

// Takes the first line, and its LF, CR LF or CR, off `text`. For the few lines at a file's start.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  return line;
}

inline bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// Without the Unicode white space, zero-width spaces, byte-order marks and DOS end-of-file marks
// at either end.
std::string_view trim(std::string_view text);

// Throws "NAME:LINE: MESSAGE".
[[noreturn]] void throw_at_line(std::string_view name, std::uint64_t line, std::string_view message,
                                ErrorCode code = ErrorCode::kBadInput);

}  // namespace minlex
