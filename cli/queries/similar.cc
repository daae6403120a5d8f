// The subcommands that tolerate typos: fuzzy and complete.

#include "cli/framework/output.h"
#include "cli/options/tolerance_options.h"
#include "cli/queries/queries.h"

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
    options_.declare_all(arguments, FuzzyRequest().tolerance.distance);
    arguments.number("--limit", limit_, "Stop after this many", 1);
  }

  Exit query(const Lexicon& lexicon) override {
    const std::vector<FuzzyMatch> matches =
        lexicon.fuzzy({word_, options_.tolerance(), limit_}).matches;
    for (const FuzzyMatch& match : matches) print_line(match.word, std::to_string(match.distance));
    return yes_if(!matches.empty());
  }

  std::string word_;
  ToleranceOptions options_;
  std::uint64_t limit_ = kNoLimit;
};

class CompleteCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print the heaviest words that start with a prefix",
        "Each comes with its weight. Equal weights come in byte order. Exit status: 1\n"
        "if there is none.\n\nExample: minlex complete words.dawg auto --limit 5");
    arguments.required("PREFIX", prefix_, "What the words start with");
    arguments.number("--limit", limit_, "How many (default: 10)");
    options_.declare_all(arguments, 0);
  }

  Exit query(const Lexicon& lexicon) override {
    const std::vector<Completion> completions =
        lexicon.complete({prefix_, options_.tolerance(), enough_to_answer(limit_)}).completions;
    for (const Completion& one : completions) {
      if (limit_ != 0) print_line(one.word, std::to_string(one.weight));
    }
    return yes_if(!completions.empty());
  }

  std::string prefix_;
  ToleranceOptions options_;
  std::uint64_t limit_ = CompleteRequest().limit;
};

}  // namespace

void add_similar(const QueryCommands& commands) {
  commands.add<FuzzyCommand>("fuzzy");
  commands.add<CompleteCommand>("complete");
}

}  // namespace minlex::cli
