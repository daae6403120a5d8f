#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/queries/query_command.h"

namespace minlex::cli {
namespace {

class IdCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print each word's id: its position in byte order, from 0",
                       "The dictionary must be compiled with --ids. A missing word gets an empty\n"
                       "line, so that answers stay in step with questions, and exit status 1.");
    words_.declare(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    bool all_found = true;
    words_.for_each_batch(lexicon, [&](std::span<const std::string_view> words) {
      const std::vector<std::optional<std::uint64_t>> ids = lexicon.ids(words);
      for (std::size_t i = 0; i < words.size(); ++i) {
        const std::optional<std::uint64_t>& id = ids[i];
        print_line(id ? std::to_string(*id) : "");
        all_found = all_found && (id || words_.is_blank_line(lexicon, words[i]));
      }
    });
    return yes_if(all_found);
  }

  bool reads_standard_input() const override { return words_.are_on_standard_input(); }

  QueryWords words_;
};

}  // namespace

std::unique_ptr<Command> make_id(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<IdCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
