#include "minlex/dot.h"

#include <iostream>

#include "cli/commands/commands.h"
#include "cli/query_command.h"

namespace minlex::cli {
namespace {

class DotCommand final : public QueryCommand {
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the automaton for Graphviz",
                       "Example: minlex dot small.dawg | dot -Tsvg > small.svg");
  }

  Exit query(const Dictionary& dictionary) override {
    write_dot(dictionary, std::cout);
    return Exit::kYes;
  }
};

}  // namespace

std::unique_ptr<Command> make_dot() { return std::make_unique<DotCommand>(); }

}  // namespace minlex::cli
