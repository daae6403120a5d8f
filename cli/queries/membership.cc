// The subcommand that tests whether words are in a dictionary.

#include <cassert>

#include "cli/framework/output.h"
#include "cli/options/tolerance_options.h"
#include "cli/queries/queries.h"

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
    folding_.declare_folding(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    bool all_found = true;
    words_.for_each_batch(lexicon, [&](std::span<const std::string_view> words) {
      if (!folding_.tolerance().is_exact()) {
        all_found = print_stored_spellings(lexicon, words) && all_found;
        return;
      }
      const std::valarray<bool> found = lexicon.contains({words}).found;
      assert(found.size() == words.size());
      for (std::size_t i = 0; i < words.size(); ++i) {
        if (words_.is_blank_line(lexicon, words[i])) continue;
        if (found[i] != print_missing_) print_line(words[i]);
        all_found = all_found && found[i];
      }
    });
    return yes_if(all_found);
  }

  // Prints the stored words that match each word when case or accents are ignored, or with
  // --missing, the words that have no match. Returns whether every word has a match.
  bool print_stored_spellings(const Lexicon& lexicon,
                              std::span<const std::string_view> words) const {
    bool all_found = true;
    for (const std::string_view word : words) {
      if (words_.is_blank_line(lexicon, word)) continue;
      const std::vector<FuzzyMatch> matches =
          lexicon.fuzzy({word, folding_.tolerance(), print_missing_ ? 1 : kNoLimit}).matches;
      if (print_missing_ && matches.empty()) print_line(word);
      for (std::size_t i = 0; !print_missing_ && i < matches.size(); ++i)
        print_line(matches[i].word);
      all_found = all_found && !matches.empty();
    }
    return all_found;
  }

  bool reads_standard_input() const override { return words_.are_on_standard_input(); }

  QueryWords words_;
  ToleranceOptions folding_;
  bool print_missing_ = false;
};

}  // namespace

void add_membership(const QueryCommands& commands) { commands.add<ContainsCommand>("contains"); }

}  // namespace minlex::cli
