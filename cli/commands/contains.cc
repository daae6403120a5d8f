#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/query_command.h"

namespace minlex::cli {
namespace {

class ContainsCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the given words that are in a dictionary",
                       "Exit status: 0 if all are, 1 if any is missing.\n\n"
                       "Example: minlex contains words.dawg --missing < draft-words.txt");
    words_.declare(arguments);
    arguments.flag("--missing", print_missing_, "Print those that are not, instead");
  }

  Exit query(const Lexicon& lexicon) override {
    bool all_found = true;
    words_.for_each_batch(lexicon, [&](std::span<const std::string_view> words) {
      const std::vector<bool> found = lexicon.contains(words);
      for (std::size_t i = 0; i < words.size(); ++i) {
        if (words_.is_blank_line(lexicon, words[i])) continue;
        if (found[i] != print_missing_) print_line(words[i]);
        all_found = all_found && found[i];
      }
    });
    return yes_if(all_found);
  }

  bool reads_standard_input() const override { return words_.are_on_standard_input(); }

  QueryWords words_;
  bool print_missing_ = false;
};

}  // namespace

std::unique_ptr<Command> make_contains(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<ContainsCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
