// The subcommands that find words inside texts.

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/system/internal/standard_input.h"
#include "cli/framework/output.h"
#include "cli/options/tolerance_options.h"
#include "cli/queries/queries.h"
#include "compiler/input/internal/text_stream.h"
#include "minlex/scan_stream.h"

namespace minlex::cli {
namespace {

class ScanCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print where a dictionary's words and phrases occur in texts",
        "A line has the start byte, the end byte and the stored word, after the file's\n"
        "name if there are several. Exit status: 1 if there is none.\n\n"
        "Example: minlex scan words.dawg README.md --whole-words -i");
    arguments.optional("FILE", files_, "Texts of any size; with none, standard input");
    arguments.flag("--overlapping", request_.options.overlapping,
                   "Print all, not only the leftmost and longest");
    arguments.flag("--whole-words", request_.options.whole_words,
                   "Start and end only at word boundaries");
    folding_.declare_folding(arguments);
    arguments.flag("--ids", request_.wants_ids, "Print each word's id after it");
    arguments.flag("--values", request_.wants_values, "Print each word's value last");
    arguments.flag("--count", only_counts_, "Print only how many there are");
    arguments.optional("--encoding", encoding_, "The texts' encoding, if not UTF-8 or UTF-16");
  }

  Exit query(const Lexicon& lexicon) override {
    if (only_counts_ && (request_.wants_ids || request_.wants_values))
      throw Error(ErrorCode::kInvalidArgument,
                  "--count prints no words; leave it out, or --ids and --values");
    if (files_.empty()) files_ = {"-"};
    refuse_rereading_standard_input(std::ranges::count(files_, "-"));
    request_.options.ignore_case = folding_.tolerance().ignore_case;
    request_.options.ignore_accents = folding_.tolerance().ignore_accents;
    bool has_any = false;
    for (const std::string& path : files_) has_any = scan_file(lexicon, path) != 0 || has_any;
    return yes_if(has_any);
  }

  std::uint64_t scan_file(const Lexicon& lexicon, const std::string& path) {
    TextStream text(
        path, {.encoding = encoding_, .raw = !lexicon.info().is_nfc_text && encoding_.empty()});
    const std::string name = files_.size() > 1 ? printable(text.name()) + '\t' : "";
    ScanRequest request = request_;
    if (!only_counts_) {
      request.on_batch = [&](const OccurrenceBatch& batch) {
        print_batch(name, text, batch);
        return true;
      };
    }
    ScanStream stream(lexicon, request);
    for (std::string_view piece = text.read(); !piece.empty(); piece = text.read()) {
      stream.add(piece);
      text.forget_before(stream.result().scanned_to);
      flush_output();
    }
    stream.finish();
    if (only_counts_) print_line(name + std::to_string(stream.result().count));
    if (const auto line = text.malformed_line()) {
      print_message(fmt::format(
          "minlex: {}:{}: warning: this is not UTF-8 text, so words may have been missed; "
          "name the file's encoding with --encoding (such as windows-1252 or UTF-16LE)",
          printable(text.name()), *line));
    }
    return stream.result().count;
  }

  // A batch's lines are printed as one, which is several times as fast.
  void print_batch(std::string_view name, const TextStream& text, const OccurrenceBatch& batch) {
    constexpr std::size_t kNumbersAndTabs = (3 * 21) + 2;
    std::size_t size = 0;
    for (std::size_t i = 0; i < batch.occurrences.size(); ++i) {
      const Occurrence& found = batch.occurrences[i];
      const std::string_view value = batch.values.empty() ? "" : batch.values[i];
      const std::size_t most =
          size + name.size() + found.word.size() + value.size() + kNumbersAndTabs;
      if (most > lines_.size()) lines_.resize(2 * most);
      char* out = std::ranges::copy(name, &lines_[size]).out;
      out = fmt::format_to(out, FMT_COMPILE("{}\t{}\t"), text.original_offset(found.start),
                           text.original_offset(found.end));
      out = std::ranges::copy(found.word, out).out;
      if (!batch.ids.empty()) out = fmt::format_to(out, FMT_COMPILE("\t{}"), batch.ids[i]);
      if (!batch.values.empty()) out = fmt::format_to(out, FMT_COMPILE("\t{}"), value);
      size = static_cast<std::size_t>(out - lines_.data());
      if (size >= kMaxWordBytes || i + 1 == batch.occurrences.size()) {
        print_line({lines_.data(), std::exchange(size, 0)});
      } else {
        lines_[size++] = '\n';
      }
    }
  }

  bool reads_standard_input() const override {
    return files_.empty() || std::ranges::count(files_, "-") != 0;
  }

  std::vector<std::string> files_;
  ScanRequest request_;
  ToleranceOptions folding_;
  bool only_counts_ = false;
  std::string encoding_;
  std::string lines_;
};

class SuffixesOfCommand final : public QueryCommand {
 public:
  using QueryCommand::QueryCommand;

 private:
  void declare_query(Arguments& arguments) override {
    arguments.describe(
        "Print the words that texts end with",
        "A line has the text and the stored word, and the shortest word comes first.\n"
        "With --at ., evil.com matches a.evil.com but not notevil.com.\n"
        "Exit status: 1 if no text ends with a word.\n\n"
        "Example: minlex suffixes-of words.dawg carpetbagger --longest");
    texts_.declare(arguments, "TEXT", "Texts");
    arguments.nonempty("--at", separators_,
                       "A word must be the text, or follow one of these characters");
    arguments.flag("--longest", longest_only_, "Print only the longest for each text");
    folding_.declare_folding(arguments);
  }

  Exit query(const Lexicon& lexicon) override {
    const Tolerance folding = folding_.tolerance();
    const SuffixOptions options{separators_, longest_only_, folding.ignore_case,
                                folding.ignore_accents};
    bool has_any = false;
    texts_.for_each_batch(lexicon, [&](std::span<const std::string_view> texts) {
      const SuffixesOfResult result = lexicon.suffixes_of({texts, options});
      for (std::size_t i = 0; i < texts.size(); ++i) {
        if (texts_.is_blank_line(lexicon, texts[i])) continue;
        for (const std::string& word : result.suffixes[i]) print_line(texts[i], word);
        has_any = has_any || !result.suffixes[i].empty();
      }
    });
    return yes_if(has_any);
  }

  bool reads_standard_input() const override { return texts_.are_on_standard_input(); }

  QueryWords texts_;
  std::string separators_;
  bool longest_only_ = false;
  ToleranceOptions folding_;
};

}  // namespace

void add_scanning(const QueryCommands& commands) {
  commands.add<ScanCommand>("scan");
  commands.add<SuffixesOfCommand>("suffixes-of");
}

}  // namespace minlex::cli
