#pragma once

#include "cli/command.h"

namespace minlex::cli {

// All of a main(): runs the subcommand that the arguments name, and reports any error.
int run_program(CommandSet (*make_commands)(), int argc, const char* const* argv);

}  // namespace minlex::cli
