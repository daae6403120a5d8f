#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/queries/query_command.h"

namespace minlex::cli {
namespace {

class GrepCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print the words that a pattern matches as a whole",
        "The syntax is RE2's. Words come in byte order. Exit status: 1 if there is none.\n\n"
        "Example: minlex grep words.dawg '(?i)auto.*s'");
    arguments.required("PATTERN", pattern_, "A regular expression");
    arguments.number("--limit", limit_, "Stop after this many");
    arguments.flag("--textbook", is_textbook_, "Read the pattern with + for union, ε and ∅");
  }

  Exit query(const Lexicon& lexicon) override {
    return yes_if(print_words(lexicon.grep(pattern_, is_textbook_, limit_), limit_));
  }

  std::string pattern_;
  std::uint64_t limit_ = kNoLimit;
  bool is_textbook_ = false;
};

}  // namespace

std::unique_ptr<Command> make_grep(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<GrepCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
