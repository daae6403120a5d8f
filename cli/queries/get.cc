#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/queries/query_command.h"

namespace minlex::cli {
namespace {

class GetCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print each word's value",
        "The dictionary must be compiled with --values. A missing word gets an empty\n"
        "line, so that answers stay in step with questions, and exit status 1.");
    words_.declare(arguments);
    arguments.flag("--with-words", has_words_,
                   "Instead, print each word that is found, a tab and its value");
  }

  Exit query(const Lexicon& lexicon) override {
    bool all_found = true;
    const auto print = [&](std::string_view word, std::optional<std::string_view> value) {
      if (!has_words_) print_line(value.value_or(""));
      if (has_words_ && value) print_line(word, *value);
      all_found = all_found && (value || words_.is_blank_line(lexicon, word));
    };
    words_.for_each_batch(
        lexicon, [&](std::span<const std::string_view> words) { lexicon.values(words, print); });
    return yes_if(all_found);
  }

  bool reads_standard_input() const override { return words_.are_on_standard_input(); }

  QueryWords words_;
  bool has_words_ = false;
};

}  // namespace

std::unique_ptr<Command> make_get(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<GetCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
