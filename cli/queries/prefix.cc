#include <algorithm>

#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/options/tolerance_options.h"
#include "cli/queries/query_command.h"

namespace minlex::cli {
namespace {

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
    const std::string prefix = normalized(lexicon, prefix_);
    if (!count_)
      return yes_if(print_words(lexicon.with_prefix(prefix, folding_.tolerance(), limit_), limit_));
    const std::uint64_t count = lexicon.count_with_prefix(prefix, folding_.tolerance());
    print_line(std::to_string(std::min(count, limit_)));
    return yes_if(count != 0);
  }

  std::string prefix_;
  std::uint64_t limit_ = kNoLimit;
  ToleranceOptions folding_;
  bool count_ = false;
};

}  // namespace

std::unique_ptr<Command> make_prefix(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<PrefixCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
