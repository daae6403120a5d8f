#include <algorithm>

#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/options/preference_options.h"
#include "cli/queries/query_command.h"
#include "compiler/jobs/writing.h"

namespace minlex::cli {
namespace {

class SuggestCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print what misspelt words were most likely meant to be",
        "Each word gets a line: the word, then its suggestions, best first. A word that\n"
        "is right has none. Exit status: 0 if all are right, 1 if not.\n\n"
        "Example: minlex suggest en.dawg recieve --limit 3");
    words_.declare(arguments);
    arguments.number("--limit", limit_, "The most suggestions for a word (default: 10)");
    preferences_.declare_words(arguments);
    preferences_.declare_costs(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    refuse_rereading_standard_input(
        words_.are_on_standard_input() && preferences_.reads_standard_input() ? 2 : 0);
    const std::unique_ptr<Proofreader> proofreader = lexicon.proofreader(preferences_.read());
    bool all_right = true;
    words_.for_each_batch(lexicon, [&](std::span<const std::string_view> words) {
      const std::vector<Correction> corrections =
          proofreader->correct(words, std::max<std::uint64_t>(limit_, 1));
      for (std::size_t i = 0; i < words.size(); ++i) {
        std::string line(words[i]);
        for (const std::string& suggestion : corrections[i].suggestions) {
          if (limit_ != 0) line.append("\t").append(suggestion);
        }
        print_line(line);
        all_right = all_right && corrections[i].is_right;
      }
    });
    return yes_if(all_right);
  }

  bool reads_standard_input() const override {
    return words_.are_on_standard_input() || preferences_.reads_standard_input();
  }

  QueryWords words_;
  PreferenceOptions preferences_;
  std::uint64_t limit_ = 10;
};

}  // namespace

std::unique_ptr<Command> make_suggest(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<SuggestCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
