#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/query_command.h"

namespace minlex::cli {
namespace {

class ContainsCommand final : public QueryCommand {
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the given words that are in a dictionary",
                       "Exit status: 0 if all are, 1 if any is missing.\n\n"
                       "Example: minlex contains words.dawg --missing < draft-words.txt");
    words_.declare(arguments);
    arguments.flag("--missing", print_missing_, "Print those that are not, instead");
  }

  Exit query(const Dictionary& dictionary) override {
    bool all_found = true;
    words_.for_each(dictionary, [&](std::string_view word) {
      if (words_.is_blank_line(dictionary, word)) return;
      const bool found = dictionary.contains(word);
      if (found != print_missing_) print_line(word);
      all_found = all_found && found;
    });
    return yes_if(all_found);
  }

  bool reads_standard_input() const override { return words_.are_on_standard_input(); }

  QueryWords words_;
  bool print_missing_ = false;
};

}  // namespace

std::unique_ptr<Command> make_contains() { return std::make_unique<ContainsCommand>(); }

}  // namespace minlex::cli
