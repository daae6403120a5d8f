// The subcommands that suggest, and explain a verdict.

#include <cassert>

#include "base/system/internal/standard_input.h"
#include "cli/framework/output.h"
#include "cli/options/preference_options.h"
#include "cli/queries/queries.h"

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
    const std::unique_ptr<Lexicon> personal = preferences_.apply_to(lexicon);
    bool all_right = true;
    words_.for_each_batch(lexicon, [&](std::span<const std::string_view> words) {
      const std::vector<Correction> corrections = personal->suggest({words, limit_}).corrections;
      assert(corrections.size() == words.size());
      for (std::size_t i = 0; i < words.size(); ++i) {
        std::string line(words[i]);
        for (const std::string& suggestion : corrections[i].suggestions) {
          line.append("\t").append(suggestion);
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
  std::uint64_t limit_ = SuggestRequest().limit;
};

class WhyCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Say why a word is spelt right or wrong",
        "The first line has the word and `right` or `wrong`. The others say what decided:\n"
        "a stem and its affixes, the parts of a compound, a case rule or a list.\n"
        "Exit status: 0 if it is right, 1 if not.\n\nExample: minlex why en.dawg Unhappiness");
    arguments.required("WORD", word_, "The word");
    preferences_.declare_words(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    const Explanation explanation = preferences_.apply_to(lexicon)->why({word_});
    print_line(printable(word_), explanation.is_right ? "right" : "wrong");
    for (const std::string& reason : explanation.reasons) print_line(reason);
    return yes_if(explanation.is_right);
  }

  bool reads_standard_input() const override { return preferences_.reads_standard_input(); }

  std::string word_;
  PreferenceOptions preferences_;
};

}  // namespace

void add_spelling(const QueryCommands& commands) {
  commands.all.push_back({"check", commands.make_check()});
  const QueryCommands spelling{commands.all, commands.make_spelling_source};
  spelling.add<SuggestCommand>("suggest");
  spelling.add<WhyCommand>("why");
}

}  // namespace minlex::cli
