#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/query_command.h"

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
    words_.for_each_batch(lexicon, [&](std::span<const std::string_view> words) {
      const std::vector<std::optional<std::string>> values = lexicon.values(words);
      for (std::size_t i = 0; i < words.size(); ++i) {
        const std::optional<std::string>& value = values[i];
        if (!has_words_) print_line(value.value_or(""));
        if (has_words_ && value) print_line(words[i], *value);
        all_found = all_found && (value || words_.is_blank_line(lexicon, words[i]));
      }
    });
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
