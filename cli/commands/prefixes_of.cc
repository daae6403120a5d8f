#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/query_command.h"

namespace minlex::cli {
namespace {

class PrefixesOfCommand final : public QueryCommand {
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the words that a text starts with",
                       "The shortest comes first. Exit status: 1 if there is none.\n\n"
                       "Example: minlex prefixes-of words.dawg carpetbagger");
    arguments.required("TEXT", text_, "The text");
    arguments.flag("--longest", longest_only_, "Print only the longest");
  }

  Exit query(const Dictionary& dictionary) override {
    const std::string text = normalized(dictionary, text_);
    const std::optional<std::string_view> longest = dictionary.longest_prefix_of(text);
    if (!longest) return Exit::kNo;
    if (longest_only_) {
      print_line(*longest);
    } else {
      for (const std::string_view word : dictionary.prefixes_of(text)) print_line(word);
    }
    return Exit::kYes;
  }

  std::string text_;
  bool longest_only_ = false;
};

}  // namespace

std::unique_ptr<Command> make_prefixes_of() { return std::make_unique<PrefixesOfCommand>(); }

}  // namespace minlex::cli
