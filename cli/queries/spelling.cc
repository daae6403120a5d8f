// The subcommands that check spelling and suggest.

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "base/system/internal/standard_input.h"
#include "cli/framework/output.h"
#include "cli/options/preference_options.h"
#include "cli/queries/queries.h"
#include "compiler/input/internal/text_file.h"

namespace minlex::cli {
namespace {

class CheckCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the misspelt words of texts",
                       "Each comes after its FILE:LINE:COLUMN. Exit status: 1 if there is any.\n\n"
                       "Example: minlex check en.dawg README.md --personal jargon.txt");
    arguments.optional("FILE", files_, "Texts; with none, standard input");
    arguments.flag("--words", has_one_a_line_,
                   "Read one word a line, and print those that are wrong");
    arguments.optional("--encoding", encoding_, "The texts' encoding, if not UTF-8 or UTF-16");
    preferences_.declare_words(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    if (files_.empty()) files_ = {"-"};
    refuse_rereading_standard_input(std::ranges::count(files_, "-") +
                                    (preferences_.reads_standard_input() ? 1 : 0));
    const std::unique_ptr<Lexicon> personal = preferences_.apply_to(lexicon);
    for (const std::string& path : files_) {
      has_one_a_line_ ? check_words(*personal, path) : check_text(*personal, path);
    }
    return yes_if(all_right_);
  }

  void check_words(const Lexicon& lexicon, const std::string& path) {
    read_queries(path, {.encoding = encoding_}, [&](std::span<const std::string_view> words) {
      const std::vector<bool> are_right = lexicon.check_words({words}).are_right;
      assert(are_right.size() == words.size());
      for (std::size_t i = 0; i < words.size(); ++i) {
        if (!are_right[i]) print_line(words[i]);
        all_right_ = all_right_ && are_right[i];
      }
    });
  }

  void check_text(const Lexicon& lexicon, const std::string& path) {
    const TextFile file = read_text_file(path, encoding_, "save it as plain text");
    require_utf8(file);
    const std::string name = printable(file.name);
    const CheckResult result = lexicon.check({file.text});
    for (const Misspelling& one : result.misspellings) {
      print_line(fmt::format("{}:{}:{}", name, one.line, one.column), one.word);
      all_right_ = false;
    }
  }

  bool reads_standard_input() const override {
    return files_.empty() || std::ranges::count(files_, "-") != 0 ||
           preferences_.reads_standard_input();
  }

  std::vector<std::string> files_;
  std::string encoding_;
  bool has_one_a_line_ = false;
  PreferenceOptions preferences_;
  bool all_right_ = true;
};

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
  commands.add<CheckCommand>("check");
  commands.add<SuggestCommand>("suggest");
  commands.add<WhyCommand>("why");
}

}  // namespace minlex::cli
