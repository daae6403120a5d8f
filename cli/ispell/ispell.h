#pragma once

#include <span>
#include <string>

#include "cli/framework/command.h"

// Runs minlex with ispell's command-line options, which is how editors start a spell checker.
namespace minlex::cli {

// Returns whether the arguments are ispell's options rather than a subcommand.
bool is_ispell_call(std::span<const std::string> arguments);
Exit run_as_ispell(std::span<const std::string> arguments);

}  // namespace minlex::cli
