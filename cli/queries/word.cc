#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/queries/query_command.h"

namespace minlex::cli {
namespace {

class WordCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the word with each id",
                       "The dictionary must be compiled with --ids. An id past the last word gets\n"
                       "an empty line and exit status 1.");
    arguments.words("ID", ids_, "Ids; with none, standard input has one a line");
  }

  Exit query(const Lexicon& lexicon) override {
    bool all_found = true;
    const auto answer = [&](std::span<const std::string_view> lines) {
      std::vector<std::uint64_t> ids;
      for (const std::string_view line : lines) ids.push_back(read_id(line));
      const std::vector<std::optional<std::string>> words = lexicon.words(ids);
      for (std::size_t i = 0; i < lines.size(); ++i) {
        print_line(words[i].value_or(""));
        all_found = all_found && (words[i] || lines[i].empty());
      }
    };
    if (ids_.empty()) {
      read_queries("-", {}, answer, [&](std::string_view line) { read_id(line); });
    } else {
      answer(std::vector<std::string_view>(ids_.begin(), ids_.end()));
    }
    return yes_if(all_found);
  }

  // A blank line asks for an id that no word has.
  std::uint64_t read_id(std::string_view text) const {
    if (text.empty() && ids_.empty()) return UINT64_MAX;
    if (const std::optional<std::uint64_t> id = parse_number(text)) return *id;
    throw Error(ErrorCode::kBadInput, quote(text) + " is not an id; give a whole number from 0 up");
  }

  bool reads_standard_input() const override { return ids_.empty(); }

  std::vector<std::string> ids_;
};

}  // namespace

std::unique_ptr<Command> make_word(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<WordCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
