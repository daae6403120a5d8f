#pragma once

#include <string>
#include <string_view>

namespace minlex {

// Two upper-case hexadecimal digits.
std::string hex_byte(char byte);

// Throws "NAME: cannot ACTION: REASON", with the reason taken from errno.
[[noreturn]] void throw_io_error(std::string_view name, std::string_view action);

}  // namespace minlex
