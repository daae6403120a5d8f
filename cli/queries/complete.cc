#include <algorithm>

#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/options/tolerance_options.h"
#include "cli/queries/query_command.h"

namespace minlex::cli {
namespace {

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
        lexicon.complete(prefix_, options_.tolerance(), std::max<std::uint64_t>(limit_, 1));
    for (const Completion& one : completions) {
      if (limit_ != 0) print_line(one.word, std::to_string(one.weight));
    }
    return yes_if(!completions.empty());
  }

  std::string prefix_;
  ToleranceOptions options_;
  std::uint64_t limit_ = 10;
};

}  // namespace

std::unique_ptr<Command> make_complete(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<CompleteCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
