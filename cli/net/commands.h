#pragma once

#include <memory>
#include <vector>

#include "cli/framework/command.h"

namespace minlex::cli {

std::unique_ptr<Command> make_serve();
std::unique_ptr<Command> make_query();
std::unique_ptr<Command> make_server_check();
// These add the subcommands of `query` that change a dictionary, and `download`.
void add_word_writes(std::vector<NamedCommand>& commands);
void add_file_writes(std::vector<NamedCommand>& commands);

}  // namespace minlex::cli
