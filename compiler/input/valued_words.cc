#include "compiler/input/valued_words.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "compiler/input/block_reader.h"
#include "compiler/input/line_cleaner.h"
#include "compiler/input/lines.h"
#include "compiler/input/table_row.h"
#include "compiler/support/limits.h"
#include "minlex/text.h"

namespace minlex {
namespace {

[[noreturn]] void refuse_row(std::string_view line, std::string_view remedy) {
  throw Error(ErrorCode::kBadInput,
              fmt::format("{} is not a word and its value; {}", quote(line), remedy));
}

// As R and some spreadsheets save them. A word in quotes among others keeps its quotes.
bool are_words_quoted(std::string_view text) {
  constexpr int kSampleLines = 200;
  for (int lines = 0; !text.empty() && lines < kSampleLines; ++lines) {
    const std::string_view line = trim(take_line(text));
    if (!line.empty() && !unquoted(trim(line.substr(0, line.find('\t'))))) return false;
  }
  return true;
}

bool are_titles(std::string_view word, std::string_view value) {
  return is_one_of(word, {"word", "key"}) && is_one_of(trim(value), {"value"});
}

// Reads the rows of one file that is not raw.
class ValuedRows {
 public:
  ValuedRows(const InputOptions& options, std::string_view first_lines)
      : cleaner_(options, false),
        is_literal_(options.as_words),
        is_quoted_(!is_literal_ && are_words_quoted(first_lines)) {}

  void read(std::string_view line, const auto& on_word) {
    if (trim(line).empty()) return;
    const std::size_t tab = line.find('\t');
    if (tab == std::string_view::npos) refuse_row(line, "put a tab between them");
    std::string_view rest = without_quotes(line.substr(0, tab), word_);
    const std::string_view word = cleaner_.take_word(rest).value_or("");
    if (word.empty() || !trim(rest).empty()) refuse_row(line, "put one word before the tab");
    if (!is_valid_utf8(line)) refuse_row(line, "it is not UTF-8, so pass --encoding or --raw");
    const std::string_view cell = line.substr(tab + 1);
    if (!is_literal_ && cell.size() > 1 && cell.rfind('"') == 0) {
      refuse_row(line,
                 "its quote is not closed, and a value has one line, so join its lines, or pass "
                 "--as-words to keep the quote");
    }
    const std::string_view value = without_quotes(cell, value_);
    if (std::exchange(is_first_, false) && !is_literal_ && are_titles(word, value)) return;
    on_word(word, value);
  }

 private:
  std::string_view without_quotes(std::string_view cell, std::string& scratch) const {
    std::optional<std::string> inner = is_quoted_ ? unquoted(trim(cell)) : std::nullopt;
    if (!inner) return cell;
    scratch = std::move(*inner);
    return scratch;
  }

  LineCleaner cleaner_;
  bool is_literal_;
  bool is_quoted_;
  bool is_first_ = true;
  std::string word_;
  std::string value_;
};

void take_raw_row(std::string_view& text, const auto& on_word) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(line.size() + 1);
  const std::size_t tab = line.find('\t');
  if (tab == std::string_view::npos) refuse_row(line, "put a tab between them");
  on_word(line.substr(0, tab), line.substr(tab + 1));
}

}  // namespace

void read_valued_words(
    const std::string& path, const InputOptions& options,
    const std::function<void(std::string_view word, std::string_view value)>& on_word) {
  const auto give = [&](std::string_view word, std::string_view value) {
    check_word_length(word);
    on_word(word, value);
  };
  InputOptions as_lines = options;
  as_lines.as_words = true;
  BlockReader reader(path, as_lines);
  std::optional<ValuedRows> rows;
  for (LineBlock block; reader.next(block);) {
    if (!rows) rows.emplace(options, block.text);
    std::uint64_t number = block.first_line;
    try {
      for (std::string_view text = block.text; !text.empty(); ++number)
        options.raw ? take_raw_row(text, give) : rows->read(take_line(text), give);
    } catch (const Error& error) {
      if (error.code() != ErrorCode::kBadInput && error.code() != ErrorCode::kLimit) throw;
      throw_at_line(block.file_name, number, error.what(), error.code());
    }
  }
}

}  // namespace minlex
