#include "minlex/compile.h"

#include <algorithm>

#include "cli/commands/commands.h"
#include "cli/framework/progress_bar.h"
#include "cli/options/limit_options.h"
#include "cli/options/list_options.h"
#include "cli/options/writing_options.h"

namespace minlex::cli {
namespace {

class CompileCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe("Compile word lists, Hunspell files and patterns into a dictionary",
                       "A list has one word a line, in any order, and may be gzipped. Words are\n"
                       "trimmed and stored as NFC UTF-8. A table is CSV, TSV or JSON Lines.\n"
                       "All algorithms write the same bytes:\n"
                       "  auto      any order; the fastest, on all cores\n"
                       "  sorted    byte order only (LC_ALL=C sort); does not hold the words\n"
                       "  unsorted  any order, and does not either; slow\n\n"
                       "Example: minlex compile /usr/share/dict/american-english -o words.dawg");
    arguments.optional(
        "INPUT", inputs_,
        "Word lists, .dic files (one with its .aff), an .oxt or .xpi; - is standard input");
    arguments.required("-o,--output", output_, "The dictionary to write (required)");
    arguments.choice("--algorithm", algorithm_, {"auto", "sorted", "unsorted"}, "How to build");
    writing_.declare_layout(arguments, "default: fast");
    arguments.flag("--ids", options_.ids, "Number the words, for `id` and `word`");
    arguments.flag("--weights", options_.weights, "The lists are tables of words and counts");
    arguments.optional("--frequencies", options_.frequencies,
                       "Such a table, which adds counts but no words; repeatable");
    arguments.flag("--values", options_.values, "The lists are tables of words and values");
    arguments.flag("--analyses", options_.analyses,
                   "Keep lemmas: Hunspell's, or the lists are tables of form, lemma and tags");
    declare_records(arguments);
    arguments.flag("--linked", options_.linked,
                   "Keep Hunspell's stems and endings apart: less memory, slow queries");
    arguments.nonempty("--language", options_.language,
                       "Record the language, as a tag such as pt-BR");
    arguments.optional("--about", about_, "Record a fact, such as licence=MIT; repeatable",
                       "KEY=VALUE");
    arguments.nonempty("--costs", options_.costs, "Store a file of edit costs, for suggesting");
    declare_indexes(arguments, options_.indexes);
    declare_columns(arguments, options_.columns);
    writing_.declare_repeats(arguments, "lists");
    declare_workspace(arguments, options_);
    declare_list_options(arguments, options_.input);
    arguments.flag("--raw", options_.input.raw, "Keep each line's bytes, up to its LF");
    arguments.number("--threads", threads_, "How many threads to use (default: one a core)");
    Languages& languages = options_.languages;
    arguments.optional("--regex", languages.patterns, "Add the words of a pattern; repeatable",
                       "PATTERN");
    arguments.flag("--textbook", is_textbook_, "Patterns have + for union, ε and ∅");
    arguments.optional("--automaton", languages.acceptors,
                       "Add the words of AT&T text; repeatable");
    arguments.flag("--characters", is_in_characters_,
                   "Its labels are code points, not bytes of UTF-8");
    arguments.optional("--grammar", languages.grammars,
                       "Add the words of a regular grammar; repeatable");
    limits_.declare(arguments);
  }

  void declare_records(Arguments& arguments) {
    RecordColumns& columns = options_.record_columns;
    arguments.flag("--records", options_.records,
                   "The inputs are tables; keep each row for `search`");
    arguments.optional("--search-column", columns.search,
                       "Their column of names, or of aliases; repeatable", "TEXT");
    arguments.optional("--filter-column", columns.filter,
                       "A column that `search --where` can use; repeatable", "TEXT");
    arguments.nonempty("--alias-separator", columns.alias_separator,
                       "What parts several names in one cell, such as '|'");
  }

  Exit run() override {
    if (inputs_.empty() && options_.languages.empty()) {
      throw Error(ErrorCode::kInvalidArgument,
                  "nothing to compile; name a word list as INPUT, or give --regex, --automaton or "
                  "--grammar");
    }
    for (const std::string& fact : about_) {
      const std::size_t sign = fact.find('=');
      if (sign == std::string::npos)
        throw Error(ErrorCode::kInvalidArgument,
                    "--about takes KEY=VALUE, such as licence=MIT, not " + quote(fact));
      options_.about.emplace_back(fact.substr(0, sign), fact.substr(sign + 1));
    }
    if (is_textbook_) options_.languages.notation = automata::Notation::kTextbook;
    if (is_in_characters_) options_.languages.spelling = automata::Spelling::kCharacters;
    options_.layout = writing_.layout().value_or(LayoutKind::kFast);
    options_.repeats = writing_.repeats();
    options_.limits = limits_.limits();
    if (algorithm_ == "sorted") options_.algorithm = Algorithm::kSorted;
    if (algorithm_ == "unsorted") options_.algorithm = Algorithm::kUnsorted;
    options_.threads = static_cast<unsigned>(std::min<std::uint64_t>(threads_, kMaxThreads));
    ProgressBar progress;
    progress.listen_to(options_);
    progress.finish(output_, compile(inputs_, output_, options_).info());
    return Exit::kYes;
  }

  std::vector<std::string> inputs_;
  std::string output_;
  std::string algorithm_;
  std::vector<std::string> about_;
  WritingOptions writing_;
  std::uint64_t threads_ = 0;
  bool is_textbook_ = false;
  bool is_in_characters_ = false;
  LimitOptions limits_;
  CompileOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_compile() { return std::make_unique<CompileCommand>(); }

}  // namespace minlex::cli
