#pragma once

#include <memory>

#include "cli/framework/command.h"

namespace minlex::cli {

std::unique_ptr<Command> make_compile();
std::unique_ptr<Command> make_update();
std::unique_ptr<Command> make_convert();
std::unique_ptr<Command> make_diff();
std::unique_ptr<Command> make_count();
std::unique_ptr<Command> make_check();
std::unique_ptr<Command> make_lsp();
std::unique_ptr<Command> make_fit_costs();
std::unique_ptr<Command> make_verify();
std::unique_ptr<Command> make_dot();
std::unique_ptr<Command> make_fa();
void add_set_operations(std::vector<NamedCommand>& commands);
// Returns a subcommand that replaces this process with minlex-net, passing its arguments on.
std::unique_ptr<Command> make_handover(std::string summary);

}  // namespace minlex::cli
