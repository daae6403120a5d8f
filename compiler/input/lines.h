#pragma once

#include <cstdint>
#include <string_view>

#include "minlex/error.h"
#include "runtime/text/line_ends.h"

namespace minlex {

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
