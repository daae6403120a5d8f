#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/query_command.h"

namespace minlex::cli {
namespace {

class WordCommand final : public QueryCommand {
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the word with each id",
                       "The dictionary must be compiled with --ids. An id past the last word gets\n"
                       "an empty line and exit status 1.");
    arguments.words("ID", ids_, "Ids; with none, standard input has one a line");
  }

  Exit query(const Dictionary& dictionary) override {
    bool all_found = true;
    const auto answer = [&](std::string_view text) {
      if (text.empty() && ids_.empty()) return print_line("");
      const std::optional<std::uint64_t> id = parse_number(text);
      if (!id) {
        throw Error(ErrorCode::kBadInput,
                    quote(text) + " is not an id; give a whole number from 0 up");
      }
      const std::optional<std::string> word = dictionary.word(*id);
      print_line(word.value_or(""));
      all_found = all_found && word;
    };
    if (ids_.empty()) {
      read_queries({}, answer);
    } else {
      for (const std::string& id : ids_) answer(id);
    }
    return yes_if(all_found);
  }

  bool reads_standard_input() const override { return ids_.empty(); }

  std::vector<std::string> ids_;
};

}  // namespace

std::unique_ptr<Command> make_word() { return std::make_unique<WordCommand>(); }

}  // namespace minlex::cli
