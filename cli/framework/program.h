#pragma once

#include "cli/framework/command.h"

namespace minlex::cli {

// All of a main(): runs the subcommand that the arguments name, and reports any error.
int run_program(Exit (*run)(std::span<const std::string> arguments), int argc,
                const char* const* argv);

}  // namespace minlex::cli
