// The subcommands that compare dictionaries and count the words of texts.

#include "minlex/maintain.h"

#include "base/system/internal/standard_input.h"
#include "cli/commands/commands.h"
#include "cli/framework/output.h"

namespace minlex::cli {
namespace {

class DiffCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe(
        "Print the words and rules that differ between two dictionaries",
        "A word that only NEW has comes after +, and one that only OLD has after -.\n"
        "Spelling rules follow, after `rule +` or `rule -`. Weights and values are not\n"
        "compared. Exit status: 0 if nothing differs, 1 if anything does.\n\n"
        "Example: minlex diff old.dawg new.dawg");
    arguments.required("OLD", old_, "A dictionary");
    arguments.required("NEW", new_, "Another");
    arguments.number("--limit", limit_, "Stop after this many lines");
  }

  Exit run() override {
    refuse_rereading_standard_input((old_ == "-" ? 1 : 0) + (new_ == "-" ? 1 : 0));
    const Dictionary before = Dictionary::open(path_to_read(old_));
    const Dictionary after = Dictionary::open(path_to_read(new_));
    std::uint64_t count = 0;
    std::string line;
    diff(before, after, [&](const Difference& one) {
      line.assign(one.kind == Difference::Kind::kRule ? "rule " : "")
          .append(one.is_added ? "+" : "-")
          .append(one.text);
      if (count++ < limit_) print_line(line);
      return count < limit_;
    });
    const auto has_more = [](const DictionaryInfo& info) {
      return info.has_weights || info.has_values || info.has_analyses;
    };
    if (count == 0 && before.info().checksum != after.info().checksum &&
        (has_more(before.info()) || has_more(after.info())))
      print_message(
          "the words and the rules are the same, but weights, values and analyses were not "
          "compared");
    return yes_if(count == 0);
  }

  std::string old_;
  std::string new_;
  std::uint64_t limit_ = UINT64_MAX;
};

class CountCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe(
        "Count the words of running text, as a table for --frequencies",
        "Each word comes with its count, commonest first. Exit status: 1 if there is\nnone.\n\n"
        "Example: minlex count books/*.txt | minlex update en.dawg --frequencies -");
    arguments.optional("FILE", files_, "Texts; with none, standard input");
    arguments.optional("--encoding", options_.encoding,
                       "The texts' encoding, if not UTF-8 or UTF-16");
    arguments.size("--memory", options_.memory, "The most memory to use (default: half of all)");
  }

  Exit run() override {
    if (files_.empty()) files_ = {"-"};
    const std::vector<WordCount> rows = count_words(files_, options_);
    for (const WordCount& row : rows) print_line(row.word, std::to_string(row.count));
    return yes_if(!rows.empty());
  }

  std::vector<std::string> files_;
  CountOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_diff() { return std::make_unique<DiffCommand>(); }
std::unique_ptr<Command> make_count() { return std::make_unique<CountCommand>(); }

}  // namespace minlex::cli
