#include "compiler/tables/reader/table_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "compiler/input/internal/line_cleaner.h"
#include "compiler/support/limits.h"
#include "compiler/tables/reader/columns.h"
#include "compiler/tables/reader/dialect.h"
#include "compiler/tables/reader/json_row.h"
#include "compiler/tables/reader/text_window.h"
#include "compiler/tables/reader/titles.h"
#include "minlex/text.h"

namespace minlex::table {
namespace {

using OnEntry = std::function<void(const Entry&)>;

// Runs `work`, and adds the file and the line to any kBadInput or kLimit error that it throws.
void at(std::string_view file_name, std::uint64_t line, const auto& work) {
  try {
    work();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kBadInput && error.code() != ErrorCode::kLimit) throw;
    throw_at_line(file_name, line, error.message(), error.code());
  }
}

// Turns the rows of one table into entries.
class EntryReader {
 public:
  EntryReader(const Dialect& dialect, const Layout& layout, const Request& request,
              const Diagnostics& diagnostics, const OnEntry& on_entry)
      : dialect_(dialect),
        layout_(layout),
        request_(request),
        diagnostics_(diagnostics),
        on_entry_(on_entry),
        cleaner_(request.input) {}

  void read(Row& row) {
    if (total_) give(*total_);
    total_.reset();
    Entry entry;
    at(diagnostics_.file_name, row.line, [&] { entry = entry_of(row); });
    if (layout_.weight && rows_ != 0 && !request_.input.as_words && is_total(entry.word)) {
      total_ = {std::string(entry.word), entry.weight, std::string(entry.value), row.line};
    } else {
      give(entry, row.line);
    }
  }

  void finish() {
    if (total_) finish_total(*total_);
    style_.require_settled(diagnostics_);
    if (uncounted_ == 0) return;
    if (uncounted_ >= rows_) {
      diagnostics_.refuse(first_uncounted_line_,
                          "no row has a count; give each word one after a tab, or compile the file "
                          "as a plain list");
    }
    diagnostics_.warn(
        first_uncounted_line_,
        fmt::format(
            "{} has no count, and weighs 0{}", first_uncounted_,
            uncounted_ == 1 ? "" : fmt::format(", as do {} more of the rows", uncounted_ - 1)));
  }

 private:
  // A row with a name such as "Total". It is held back until it is known whether it is the last
  // row, which may be the sum of the others.
  struct HeldRow {
    std::string word;
    FixedPoint weight;
    std::string value;
    std::uint64_t line;
  };

  void give(const Entry& entry, std::uint64_t line) {
    at(diagnostics_.file_name, line, [&] { on_entry_(entry); });
    sum_ += entry.weight;
    greatest_ = std::max(greatest_, entry.weight);
    ++rows_;
  }
  void give(const HeldRow& row) { give({row.word, row.weight, row.value}, row.line); }

  void finish_total(const HeldRow& row) {
    if (row.weight == sum_ && rows_ > 1) {
      return diagnostics_.warn(
          row.line, {quote(row.word) + " is the sum of the rows above it, and is left out",
                     "; pass ", RemedySetting::kAsWords, " to keep it"});
    }
    if (row.weight >= greatest_)
      diagnostics_.warn(row.line,
                        quote(row.word) + " is read as a word; remove the row if it is a total");
    give(row);
  }

  [[noreturn]] void refuse(const Row& row, const Remedy& remedy) const {
    const char* const with_value = layout_.value ? " and its value" : "";
    throw Error(ErrorCode::kBadInput, {quote(row.text) + " is not a word" +
                                           (layout_.weight ? " and its count" : with_value),
                                       "; ", remedy});
  }

  // Handles a row with more cells than the table has columns. The surplus is ignored, becomes part
  // of the word, or is refused, depending on the dialect and the layout.
  void fit(Row& row) const {
    Cells& cells = row.cells;
    if (cells.size() <= layout_.width || dialect_.format != Format::kColumns) return;
    const bool is_blank = dialect_.separator == ' ';
    const std::size_t over = cells.size() - layout_.width;
    if (dialect_.separator == '\t' && (layout_.width > 2 || !request_.columns.empty())) return;
    // A row such as cat,1,234 is ambiguous, so it is refused.
    if (!layout_.word_takes_rest || (!is_blank && is_digits(cells[layout_.word == 0 ? over : 1])))
      refuse(row,
             "it has more columns than the others, so put quotes around a cell that holds the "
             "separator");
    // The word is kept as it is written, with its own blanks.
    const std::string_view separators = is_blank ? " \t" : std::string_view(&dialect_.separator, 1);
    std::string_view word = trim(row.text);
    for (std::size_t column = 0; column + 1 < layout_.width; ++column) {
      word = trim(column < layout_.word ? word.substr(word.find_first_of(separators) + 1)
                                        : word.substr(0, word.find_last_of(separators)));
    }
    const auto first = cells.begin() + static_cast<std::ptrdiff_t>(layout_.word);
    *cells.erase(first, first + static_cast<std::ptrdiff_t>(over)) = word;
  }

  FixedPoint weight_of(const Row& row, std::string_view cell, std::string_view word) {
    if (const std::optional<Number> number = parse_number(cell)) {
      style_.see(*number, row.line);
      return number->value;
    }
    // Among rows with tabs, "dog 5" is a count after the wrong separator, and must not pass as a
    // word without a count.
    const bool hides_count =
        row.cells.size() == 1 && parse_number(word.substr(word.find_last_of(" \t,;") + 1));
    if (!trim(cell).empty() || hides_count) {
      refuse(row,
             {"give a number from 0 to 18446744073709551615, in the same column on each line. "
              "Name another column, or a title of this header, with ",
              RemedySetting::kWeightColumn, ", and skip comments with ", RemedySetting::kComments});
    }
    if (uncounted_++ == 0) {
      first_uncounted_ = quote(word);
      first_uncounted_line_ = row.line;
    }
    return 0;
  }

  std::string_view word_in(const Row& row, std::string_view cell) {
    if (cell.find_first_of("\r\n") != std::string_view::npos)
      refuse(row, "a word has one line, so look for a stray quote");
    std::string_view rest = cell;
    const std::string_view word =
        request_.input.raw ? std::exchange(rest, {}) : cleaner_.take_word(rest).value_or("");
    if (word.empty() || !trim(rest).empty()) {
      refuse(row, dialect_.format == Format::kPairs
                      ? "put one word before the tab"
                      : fmt::format("put one word in column {}", layout_.word + 1));
    }
    check_word_length(word);
    return word;
  }

  Entry entry_of(Row& row) {
    if (!row.fault.empty()) refuse(row, {row.fault.evidence, row.fault.remedy});
    fit(row);
    const auto cell = [&](std::size_t column) {
      return column < row.cells.size() ? std::string_view(row.cells[column]) : "";
    };
    Entry entry{word_in(row, cell(layout_.word))};
    if (layout_.weight) entry.weight = weight_of(row, cell(*layout_.weight), entry.word);
    if (!layout_.value) return entry;
    if (row.cells.size() < 2 && dialect_.format != Format::kJsonLines &&
        row.text.find(dialect_.separator) == std::string_view::npos) {
      refuse(row, {"put ", dialect_.separator == '\t' ? "a tab" : quote({&dialect_.separator, 1}),
                   " between them", ", or skip comments with ", RemedySetting::kComments});
    }
    entry.value = cell(*layout_.value);
    if (!request_.input.raw && !is_valid_utf8(entry.value))
      refuse(row,
             {"it is not UTF-8, so pass ", RemedySetting::kEncoding, " or ", RemedySetting::kRaw});
    return entry;
  }

  const Dialect& dialect_;
  const Layout& layout_;
  const Request& request_;
  const Diagnostics& diagnostics_;
  const OnEntry& on_entry_;
  LineCleaner cleaner_;
  NumberStyle style_;
  std::optional<HeldRow> total_;
  std::uint64_t rows_ = 0;
  FixedPoint sum_ = 0;
  FixedPoint greatest_ = 0;
  std::uint64_t uncounted_ = 0;
  std::string first_uncounted_;
  std::uint64_t first_uncounted_line_ = 0;
};

// Reads a table in which each line is a word, a tab and a value, with no decoding or trimming.
std::string read_raw_pairs(const std::string& path, const InputOptions& options,
                           const OnEntry& on_entry) {
  BlockReader reader(path, options);
  for (LineBlock block; reader.next(block);) {
    std::uint64_t number = block.first_line;
    for (std::string_view text = block.text; !text.empty(); ++number) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(line.size() + 1);
      if (is_comment(line, options)) continue;
      at(block.file_name, number, [&] {
        const std::size_t tab = line.find('\t');
        if (tab == std::string_view::npos)
          throw Error(ErrorCode::kBadInput,
                      quote(line) + " is not a word and its value; put a tab between them");
        check_word_length(line.substr(0, tab));
        on_entry({line.substr(0, tab), 0, line.substr(tab + 1)});
      });
    }
  }
  return printable(reader.name()) + ": " + describe({.value = 1}, {});
}

}  // namespace

std::string read_table(const std::string& path, const Request& request, const OnEntry& on_entry) {
  if (request.input.raw && !request.weights && request.columns.empty())
    return read_raw_pairs(path, request.input, on_entry);
  TextWindow window(path, request.input);
  const Diagnostics diagnostics{window.file_name(), request.on_warning, request.vocabulary};
  const Dialect dialect = choose_dialect(window.lines(), request, diagnostics);
  const Outline outline = find_outline(window.lines(), dialect, request, diagnostics);
  const std::string name = printable(window.file_name());
  if (outline.sample.empty()) {
    if (window.is_whole()) return name + ": no rows";
    diagnostics.refuse(
        window.lines().number,
        "the table starts with over 1 MiB of comments, titles or blank lines; remove them");
  }
  const Layout layout = choose_columns(outline, request, diagnostics);
  EntryReader entries(dialect, layout, request, diagnostics, on_entry);
  for (Row row; window.take_row(dialect, row);) {
    if (row.line < outline.first_line) continue;
    arrange_cells(row, outline.titles);
    entries.read(row);
  }
  entries.finish();
  return name + ": " + describe(layout, outline);
}

}  // namespace minlex::table
