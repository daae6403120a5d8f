#pragma once

#include "cli/framework/command.h"

namespace minlex::cli {

// The body of main(): calls `run` with the arguments, prints any error, and returns the exit
// status.
int run_program(Exit (*run)(std::span<const std::string> arguments), int argc,
                const char* const* argv);

}  // namespace minlex::cli
