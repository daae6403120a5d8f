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
    declare_values(arguments, with_values_);
  }

  Exit query(const Lexicon& lexicon) override {
    const FuzzyResult result = lexicon.fuzzy({.word = word_,
                                              .tolerance = options_.tolerance(),
                                              .limit = limit_,
                                              .auto_distance = options_.is_automatic(),
                                              .with_values = with_values_});
    for (std::size_t index = 0; index < result.matches.size(); ++index) {
      std::string rest = std::to_string(result.matches[index].distance);
      if (with_values_) rest.append("\t").append(result.values[index]);
      print_line(result.matches[index].word, rest);
    }
    return yes_if(!result.matches.empty());
  }

  std::string word_;
  ToleranceOptions options_;
  std::uint64_t limit_ = kNoLimit;
  bool with_values_ = false;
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
    arguments.flag("--nearest-first", is_nearest_first_,
                   "Rank by typos and then by weight, and print the typos too");
    declare_values(arguments, with_values_);
  }

  Exit query(const Lexicon& lexicon) override {
    const CompleteResult result = lexicon.complete({.prefix = prefix_,
                                                    .tolerance = options_.tolerance(),
                                                    .limit = enough_to_answer(limit_),
                                                    .nearest_first = is_nearest_first_,
                                                    .auto_distance = options_.is_automatic(),
                                                    .with_values = with_values_});
    for (std::size_t index = 0; limit_ != 0 && index < result.completions.size(); ++index) {
      std::string rest = std::to_string(result.completions[index].weight);
      if (is_nearest_first_) rest.append("\t").append(std::to_string(result.distances[index]));
      if (with_values_) rest.append("\t").append(result.values[index]);
      print_line(result.completions[index].word, rest);
    }
    return yes_if(!result.completions.empty());
  }

  bool may_be_public() const override { return true; }

  std::string prefix_;
  ToleranceOptions options_;
  std::uint64_t limit_ = CompleteRequest().limit;
  bool is_nearest_first_ = false;
  bool with_values_ = false;
};

}  // namespace

void add_similar(const QueryCommands& commands) {
  commands.add<FuzzyCommand>("fuzzy");
  commands.add<CompleteCommand>("complete");
}

}  // namespace minlex::cli
