#include "cli/framework/program.h"
#include "cli/net/commands.h"

namespace minlex::cli {
namespace {

Exit run(std::span<const std::string> arguments) {
  CommandSet set{"minlex", "The part of minlex that uses the network. `minlex` runs it."};
  set.commands.push_back({"serve", make_serve()});
  set.commands.push_back({"query", make_query()});
  return parse_and_run(set, arguments);
}

}  // namespace
}  // namespace minlex::cli

int main(int argc, char** argv) { return minlex::cli::run_program(minlex::cli::run, argc, argv); }
