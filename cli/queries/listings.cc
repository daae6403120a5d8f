// The subcommands that list or count words.

#include <algorithm>

#include "cli/framework/output.h"
#include "cli/options/tolerance_options.h"
#include "cli/queries/queries.h"

namespace minlex::cli {
namespace {

template <typename Request>
Exit print_listing(const Lexicon& lexicon, WordListing (Lexicon::*list)(const Request&) const,
                   Request request, std::uint64_t limit) {
  request.limit = enough_to_answer(limit);
  request.must_end = true;
  return yes_if(print_words((lexicon.*list)(request).take_words(), limit));
}

class PrefixCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the words that start with a prefix",
                       "Words come in byte order. Exit status: 1 if there is none.\n\n"
                       "Example: minlex prefix words.dawg automat --limit 5");
    arguments.required("PREFIX", prefix_, "What the words start with");
    arguments.number("--limit", limit_, "Stop after this many");
    arguments.flag("--count", count_, "Print only how many there are");
    folding_.declare_folding(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    if (!count_) {
      return print_listing(lexicon, &Lexicon::prefix, {prefix_, folding_.tolerance()}, limit_);
    }
    const std::uint64_t count = lexicon.count({prefix_, folding_.tolerance()}).count;
    print_line(std::to_string(std::min(count, limit_)));
    return yes_if(count != 0);
  }

  std::string prefix_;
  std::uint64_t limit_ = kNoLimit;
  ToleranceOptions folding_;
  bool count_ = false;
};

class ListCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print all words, or a range of them",
                       "Words come in byte order. Exit status: 1 if there is none.\n\n"
                       "Example: minlex list words.dawg --from cat --to cau");
    arguments.optional("--from", from_, "Start at this word, or the next after it");
    arguments.optional("--to", to_, "Stop before this word");
    arguments.number("--limit", limit_, "Stop after this many");
  }

  Exit query(const Lexicon& lexicon) override {
    return print_listing(lexicon, &Lexicon::range, {from_, to_}, limit_);
  }

  std::string from_;
  std::optional<std::string> to_;
  std::uint64_t limit_ = kNoLimit;
};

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
    return yes_if(print_words(lexicon.prefixes_of({text_, longest_only_}).take_words()));
  }

  std::string text_;
  bool longest_only_ = false;
};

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
    return print_listing(lexicon, &Lexicon::grep, {pattern_, is_textbook_}, limit_);
  }

  std::string pattern_;
  std::uint64_t limit_ = kNoLimit;
  bool is_textbook_ = false;
};

}  // namespace

void add_listings(const QueryCommands& commands) {
  commands.add<PrefixCommand>("prefix");
  commands.add<ListCommand>("list");
  commands.add<PrefixesOfCommand>("prefixes-of");
  commands.add<GrepCommand>("grep");
}

}  // namespace minlex::cli
