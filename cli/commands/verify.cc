#include "cli/commands/commands.h"
#include "cli/commands/dictionary_file.h"
#include "cli/framework/output.h"
#include "minlex/speller.h"

namespace minlex::cli {
namespace {

class VerifyCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe("Check a dictionary's checksum and whole structure",
                       "Exit status: 0 if it is sound, 2 if not.");
    file_.declare_name(arguments);
    file_.declare_options(arguments);
  }

  Exit run() override {
    const Dictionary dictionary = file_.open();
    dictionary.verify();
    // Constructing a speller parses the spelling rules, and throws if they are damaged.
    const Speller reads_the_rules(dictionary);
    print_line(printable(file_.path()), "ok");
    return Exit::kYes;
  }

  DictionaryFile file_;
};

}  // namespace

std::unique_ptr<Command> make_verify() { return std::make_unique<VerifyCommand>(); }

}  // namespace minlex::cli
