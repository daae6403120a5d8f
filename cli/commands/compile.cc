#include "minlex/compile.h"

#include <algorithm>

#include "cli/commands/commands.h"
#include "cli/huge_pages.h"
#include "cli/progress_bar.h"

namespace minlex::cli {
namespace {

class CompileCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe("Compile word lists into a dictionary",
                       "A list has one word a line, in any order, and may be gzipped. Words are\n"
                       "trimmed and stored as NFC UTF-8. All algorithms write the same bytes:\n"
                       "  auto      any order; the fastest, on all cores\n"
                       "  sorted    byte order only (LC_ALL=C sort); the least memory\n"
                       "  unsorted  any order, without holding the words; slow\n\n"
                       "Example: minlex compile /usr/share/dict/american-english -o words.dawg");
    arguments.required("INPUT", inputs_, "Word lists; - is standard input");
    arguments.required("-o,--output", output_, "The dictionary to write (required)");
    arguments.choice("--algorithm", algorithm_, {"auto", "sorted", "unsorted"}, "How to build");
    arguments.choice("--layout", layout_, {"fast"}, "How to store the automaton");
    arguments.flag("--ids", options_.ids, "Number the words, for `id` and `word`");
    declare_list_options(arguments, options_.input);
    arguments.flag("--raw", options_.input.raw, "Keep each line's bytes, up to its LF");
    arguments.number("--threads", threads_, "How many threads to use (default: one a core)");
  }

  Exit run() override {
    if (algorithm_ == "sorted") options_.algorithm = Algorithm::kSorted;
    if (algorithm_ == "unsorted") options_.algorithm = Algorithm::kUnsorted;
    options_.threads = static_cast<unsigned>(std::min<std::uint64_t>(threads_, kMaxThreads));
    put_heap_on_huge_pages();
    ProgressBar progress;
    options_.on_progress = progress.callback();
    progress.finish(output_, compile(inputs_, output_, options_).info());
    return Exit::kYes;
  }

  std::vector<std::string> inputs_;
  std::string output_;
  std::string algorithm_;
  std::string layout_;
  std::uint64_t threads_ = 0;
  CompileOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_compile() { return std::make_unique<CompileCommand>(); }

}  // namespace minlex::cli
