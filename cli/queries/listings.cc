// The subcommands that list or count words.

#include <algorithm>

#include "cli/framework/output.h"
#include "cli/options/tolerance_options.h"
#include "cli/queries/queries.h"

namespace minlex::cli {
namespace {

// A subcommand that prints a listing.
class ListingCommand : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 protected:
  void declare_output(Arguments& arguments, bool has_limit = true) {
    if (has_limit) arguments.number("--limit", limit_, "Stop after this many");
    declare_values(arguments, with_values_);
  }

  std::uint64_t limit() const noexcept { return limit_; }
  bool has_values() const noexcept { return with_values_; }

  template <typename Request>
  Exit print_listing(const Lexicon& lexicon, WordListing (Lexicon::*list)(const Request&) const,
                     Request request) const {
    request.limit = enough_to_answer(limit_);
    request.with_values = with_values_;
    if constexpr (requires { request.must_end; }) request.must_end = true;
    WordListing listing = (lexicon.*list)(request);
    if (!with_values_ || limit_ == 0)
      return yes_if(print_words(std::move(listing).take_words(), limit_));
    bool has_any = false;
    for (const std::string_view word : listing) {
      print_line(word, listing.value());
      has_any = true;
    }
    return yes_if(has_any);
  }

 private:
  std::uint64_t limit_ = kNoLimit;
  bool with_values_ = false;
};

class PrefixCommand final : public ListingCommand {
 public:
  using ListingCommand::ListingCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the words that start with a prefix",
                       "Words come in byte order. Exit status: 1 if there is none.\n\n"
                       "Example: minlex prefix words.dawg automat --limit 5");
    arguments.required("PREFIX", prefix_, "What the words start with");
    declare_output(arguments);
    arguments.flag("--count", count_, "Print only how many there are");
    folding_.declare_folding(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    if (!count_) {
      return print_listing(lexicon, &Lexicon::prefix, {prefix_, folding_.tolerance()});
    }
    if (has_values())
      throw Error(ErrorCode::kInvalidArgument, "pass --count or --values, not both");
    const std::uint64_t count = lexicon.count({prefix_, folding_.tolerance()}).count;
    print_line(std::to_string(std::min(count, limit())));
    return yes_if(count != 0);
  }

  std::string prefix_;
  ToleranceOptions folding_;
  bool count_ = false;
};

class ListCommand final : public ListingCommand {
 public:
  using ListingCommand::ListingCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print all words, or a range of them",
                       "Words come in byte order. Exit status: 1 if there is none.\n\n"
                       "Example: minlex list words.dawg --from cat --to cau");
    arguments.optional("--from", from_, "Start at this word, or the next after it");
    arguments.optional("--to", to_, "Stop before this word");
    declare_output(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    return print_listing(lexicon, &Lexicon::range, {from_, to_});
  }

  std::string from_;
  std::optional<std::string> to_;
};

class PrefixesOfCommand final : public ListingCommand {
 public:
  using ListingCommand::ListingCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the words that a text starts with",
                       "The shortest comes first. Exit status: 1 if there is none.\n\n"
                       "Example: minlex prefixes-of words.dawg carpetbagger");
    arguments.required("TEXT", text_, "The text");
    arguments.flag("--longest", longest_only_, "Print only the longest");
    declare_output(arguments, false);
  }

  Exit query(const Lexicon& lexicon) override {
    return print_listing(lexicon, &Lexicon::prefixes_of, {text_, longest_only_});
  }

  std::string text_;
  bool longest_only_ = false;
};

class GrepCommand final : public ListingCommand {
 public:
  using ListingCommand::ListingCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print the words that a pattern matches as a whole",
        "The syntax is RE2's. Words come in byte order. Exit status: 1 if there is none.\n\n"
        "Example: minlex grep words.dawg '(?i)auto.*s'");
    arguments.required("PATTERN", pattern_, "A regular expression");
    declare_output(arguments);
    arguments.flag("--textbook", is_textbook_, "Read the pattern with + for union, ε and ∅");
  }

  Exit query(const Lexicon& lexicon) override {
    return print_listing(lexicon, &Lexicon::grep, {pattern_, is_textbook_});
  }

  std::string pattern_;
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
