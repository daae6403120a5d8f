#pragma once

#include <exception>
#include <string>
#include <string_view>

#include "minlex/remedy.h"

// The vocabulary of the `minlex` program. It is here because three front ends speak it: the command
// line, the server, whose limits are flags, and C, whose users compile with the program.
namespace minlex {

std::string_view flag_term(Setting setting);

// The message of any exception, with an Error's remedy in those terms.
std::string what_in_flags(const std::exception& error);

}  // namespace minlex
