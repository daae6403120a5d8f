#include "cli/net/commands.h"
#include "cli/program.h"

namespace minlex::cli {
namespace {

CommandSet make_commands() {
  CommandSet set{"minlex", "The part of minlex that uses the network. `minlex` runs it."};
  set.commands.push_back({"serve", make_serve()});
  set.commands.push_back({"query", make_query()});
  return set;
}

}  // namespace
}  // namespace minlex::cli

int main(int argc, char** argv) {
  return minlex::cli::run_program(minlex::cli::make_commands, argc, argv);
}
