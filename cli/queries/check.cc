#include <fmt/format.h>

#include <algorithm>

#include "cli/commands/commands.h"
#include "cli/framework/output.h"
#include "cli/options/preference_options.h"
#include "cli/queries/query_command.h"
#include "compiler/input/internal/text_file.h"
#include "compiler/jobs/writing.h"

namespace minlex::cli {
namespace {

class CheckCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe("Print the misspelt words of texts",
                       "Each comes after its FILE:LINE:COLUMN. Exit status: 1 if there is any.\n\n"
                       "Example: minlex check en.dawg README.md --personal jargon.txt");
    arguments.optional("FILE", files_, "Texts; with none, standard input");
    arguments.flag("--words", has_one_a_line_,
                   "Read one word a line, and print those that are wrong");
    arguments.optional("--encoding", encoding_, "The texts' encoding, if not UTF-8 or UTF-16");
    preferences_.declare_words(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    if (files_.empty()) files_ = {"-"};
    refuse_rereading_standard_input(std::ranges::count(files_, "-") +
                                    (preferences_.reads_standard_input() ? 1 : 0));
    const std::unique_ptr<Proofreader> proofreader = lexicon.proofreader(preferences_.read());
    for (const std::string& path : files_) {
      has_one_a_line_ ? check_words(*proofreader, path) : check_text(*proofreader, path);
    }
    return yes_if(all_right_);
  }

  void check_words(const Proofreader& proofreader, const std::string& path) {
    read_queries(path, {.encoding = encoding_}, [&](std::span<const std::string_view> words) {
      const std::vector<bool> are_right = proofreader.accepts(words);
      for (std::size_t i = 0; i < words.size(); ++i) {
        if (!are_right[i]) print_line(words[i]);
        all_right_ = all_right_ && are_right[i];
      }
    });
  }

  void check_text(const Proofreader& proofreader, const std::string& path) {
    const TextFile file = read_text_file(path, encoding_, "save it as plain text");
    require_utf8(file);
    const std::string name = printable(file.name);
    for (const Misspelling& one : proofreader.check(file.text)) {
      print_line(fmt::format("{}:{}:{}", name, one.line, one.column), one.word);
      all_right_ = false;
    }
  }

  bool reads_standard_input() const override {
    return files_.empty() || std::ranges::count(files_, "-") != 0 ||
           preferences_.reads_standard_input();
  }

  std::vector<std::string> files_;
  std::string encoding_;
  bool has_one_a_line_ = false;
  PreferenceOptions preferences_;
  bool all_right_ = true;
};

}  // namespace

std::unique_ptr<Command> make_check(std::unique_ptr<Lexicon> lexicon) {
  return std::make_unique<CheckCommand>(std::move(lexicon));
}

}  // namespace minlex::cli
