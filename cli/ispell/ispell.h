#pragma once

#include <span>
#include <string>

#include "cli/framework/command.h"

// minlex under ispell's options, which is how editors start a spell checker.
namespace minlex::cli {

// Whether the arguments are such, and not a subcommand.
bool is_ispell_call(std::span<const std::string> arguments);
Exit run_as_ispell(std::span<const std::string> arguments);

}  // namespace minlex::cli
