#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/internal/line_ends.h"
#include "minlex/error.h"
#include "minlex/word_list.h"

namespace minlex {

inline bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// Without the Unicode white space, zero-width spaces, byte-order marks and DOS end-of-file marks
// at either end.
std::string_view trim(std::string_view text);

// Takes the text up to the next U+0085, U+2028 or U+2029 off `line`, with that line end.
std::string_view take_unicode_line(std::string_view& line);

// Whether a line starts with `prefix`, after any padding. No line starts with the empty one.
inline bool is_comment(std::string_view line, std::string_view prefix) {
  return !prefix.empty() && (line.starts_with(prefix) || trim(line).starts_with(prefix));
}

// A raw line has no padding.
inline bool is_comment(std::string_view line, const InputOptions& options) {
  return is_comment(line, options.comments) && (!options.raw || line.starts_with(options.comments));
}

// "NAME:LINE: MESSAGE".
Message at_line(std::string_view name, std::uint64_t line, const Message& message);

// Throws that.
[[noreturn]] void throw_at_line(std::string_view name, std::uint64_t line, const Message& message,
                                ErrorCode code = ErrorCode::kBadInput);

}  // namespace minlex
