#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/queries/query_command.h"

namespace minlex::cli {
namespace {

class PrefixesOfCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the words that a text starts with",
                       "The shortest comes first. Exit status: 1 if there is none.\n\n"
                       "Example: minlex prefixes-of words.dawg carpetbagger");
    arguments.required("TEXT", text_, "The text");
    arguments.flag("--longest", longest_only_, "Print only the longest");
  }

  Exit query(const Lexicon& lexicon) override {
    const std::string text = normalized(lexicon, text_);
    if (!longest_only_) return yes_if(print_words(lexicon.prefixes_of(text)));
    const std::optional<std::string> longest = lexicon.longest_prefix_of(text);
    if (longest) print_line(*longest);
    return yes_if(longest.has_value());
  }

  std::string text_;
  bool longest_only_ = false;
};

}  // namespace

std::unique_ptr<Command> make_prefixes_of(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<PrefixesOfCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
