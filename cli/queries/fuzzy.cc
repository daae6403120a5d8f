#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/options/tolerance_options.h"
#include "cli/queries/query_command.h"

namespace minlex::cli {
namespace {

class FuzzyCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print the words within an edit distance of a word",
        "Each comes with its distance in characters, nearest first. Exit status: 1 if\n"
        "there is none.\n\nExample: minlex fuzzy words.dawg recieve --distance 2");
    arguments.required("WORD", word_, "The word");
    options_.declare_all(arguments, 1);
    arguments.number("--limit", limit_, "Stop after this many", 1);
  }

  Exit query(const Lexicon& lexicon) override {
    const std::vector<FuzzyMatch> matches = lexicon.fuzzy(word_, options_.tolerance(), limit_);
    for (const FuzzyMatch& match : matches) print_line(match.word, std::to_string(match.distance));
    return yes_if(!matches.empty());
  }

  std::string word_;
  ToleranceOptions options_;
  std::uint64_t limit_ = kNoLimit;
};

}  // namespace

std::unique_ptr<Command> make_fuzzy(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<FuzzyCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
