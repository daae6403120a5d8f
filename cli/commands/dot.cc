#include "minlex/dot.h"

#include <iostream>

#include "cli/commands/commands.h"
#include "cli/commands/dictionary_file.h"

namespace minlex::cli {
namespace {

class DotCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe("Print the automaton for Graphviz",
                       "Example: minlex dot small.dawg | dot -Tsvg > small.svg");
    file_.declare_name(arguments);
    file_.declare_options(arguments);
  }

  Exit run() override {
    const Dictionary dictionary = file_.open();
    write_dot(dictionary, std::cout);
    return Exit::kYes;
  }

  DictionaryFile file_;
};

}  // namespace

std::unique_ptr<Command> make_dot() { return std::make_unique<DotCommand>(); }

}  // namespace minlex::cli
