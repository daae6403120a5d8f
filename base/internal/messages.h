#pragma once

#include <string>
#include <string_view>

namespace minlex {

// Returns `byte` as two upper-case hexadecimal digits.
std::string hex_byte(char byte);

// Throws kIo with the message "NAME: cannot ACTION: REASON", where the reason comes from errno.
[[noreturn]] void throw_io_error(std::string_view name, std::string_view action);

}  // namespace minlex
