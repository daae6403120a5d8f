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

// Removes Unicode white space, zero-width spaces, byte-order marks and DOS end-of-file marks from
// both ends.
std::string_view trim(std::string_view text);

// Returns the text before the next U+0085, U+2028 or U+2029, and removes it and that line end from
// `line`.
std::string_view take_unicode_line(std::string_view& line);

// Whether a line starts with `prefix`, as it is or after trimming. An empty prefix matches no line.
inline bool is_comment(std::string_view line, std::string_view prefix) {
  return !prefix.empty() && (line.starts_with(prefix) || trim(line).starts_with(prefix));
}

// Like the function above, with the options' prefix. A raw line is not trimmed.
inline bool is_comment(std::string_view line, const InputOptions& options) {
  return is_comment(line, options.comments) && (!options.raw || line.starts_with(options.comments));
}

// Returns "NAME:LINE: MESSAGE".
ErrorMessage at_line(std::string_view name, std::uint64_t line, const ErrorMessage& message);

// Throws an Error with the message that at_line() returns.
[[noreturn]] void throw_at_line(std::string_view name, std::uint64_t line,
                                const ErrorMessage& message, ErrorCode code = ErrorCode::kBadInput);

}  // namespace minlex
