#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/queries/query_command.h"

namespace minlex::cli {
namespace {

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
    if (to_) to_ = normalized(lexicon, *to_);
    return yes_if(print_words(lexicon.range(normalized(lexicon, from_), to_, limit_), limit_));
  }

  std::string from_;
  std::optional<std::string> to_;
  std::uint64_t limit_ = kNoLimit;
};

}  // namespace

std::unique_ptr<Command> make_list(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<ListCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
