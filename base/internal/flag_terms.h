#pragma once

#include <exception>
#include <string>
#include <string_view>

#include "minlex/remedy.h"

// The RemedyVocabulary of the `minlex` program, which names settings by their flags. Three front
// ends share it: the command line; the server, whose limits are set by flags; and the C interface,
// whose users compile their dictionaries with the program.
namespace minlex {

std::string_view flag_term(RemedySetting setting);

// Returns the message of any exception. If it is an Error, its remedy names the program's flags.
std::string what_in_flags(const std::exception& error);

}  // namespace minlex
