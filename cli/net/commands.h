#pragma once

#include <memory>
#include <vector>

#include "cli/framework/command.h"

namespace minlex::cli {

std::unique_ptr<Command> make_serve();
std::unique_ptr<Command> make_query();
// Adds the subcommands of `query` that change a dictionary, and `download`.
void add_writes(std::vector<NamedCommand>& commands);

}  // namespace minlex::cli
