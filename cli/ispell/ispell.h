#pragma once

#include <span>
#include <string>

#include "cli/framework/command.h"

// Runs minlex with the options of ispell and hunspell, which is how editors and scripts start a
// spell checker.
namespace minlex::cli {

// Returns whether the arguments are ispell's options rather than a subcommand.
bool is_ispell_call(std::span<const std::string> arguments);
Exit run_as_ispell(std::span<const std::string> arguments);

}  // namespace minlex::cli
