#include "compiler/input/counted_words.h"

#include <fmt/format.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "compiler/input/line_cleaner.h"
#include "compiler/input/lines.h"
#include "compiler/input/table_row.h"
#include "compiler/input/text_file.h"
#include "compiler/support/limits.h"
#include "runtime/utf8.h"

namespace minlex {
namespace {

using Fields = std::vector<std::string>;

struct CountedWord {
  std::string word;
  std::uint64_t count = 0;
};

struct TableShape {
  char separator = '\t';
  // With two columns, the word is all the rest of its line, even if it holds the separator.
  std::size_t columns = 2;
  std::size_t word = 0;
  std::size_t count = 1;

  std::optional<CountedWord> read(std::string_view line, Fields& fields) const {
    split_row(line, separator, fields);
    if (fields.size() <= std::max(word, count)) return std::nullopt;
    const bool is_pair = columns == 2;
    const auto number = parse_count(is_pair && count != 0 ? fields.back() : fields[count]);
    if (!number) return std::nullopt;
    if (!is_pair || fields.size() == 2) return CountedWord{fields[word], *number};
    // cat,1,234 has no one reading.
    if (separator == '\t' ||
        (separator != ' ' && is_digits(fields[count != 0 ? fields.size() - 2 : 1]))) {
      return std::nullopt;
    }
    line = trim(line);
    const std::string_view separators = separator == ' ' ? " \t" : std::string_view(&separator, 1);
    const std::string_view rest = count != 0 ? line.substr(0, line.find_last_of(separators))
                                             : line.substr(line.find_first_of(separators) + 1);
    return CountedWord{std::string(trim(rest)), *number};
  }
};

bool names_count(const std::string& title) {
  return std::ranges::any_of(
      std::array{"count", "freq", "weight", "occurr"},
      [&](const char* part) { return in_lower_case(title).find(part) != std::string::npos; });
}

// As in "the 1,234", which is no row of the word "the 1".
bool ends_with_grouped_number(std::string_view line) {
  line = trim(line);
  const std::size_t blank = line.find_last_of(" \t");
  const std::string_view last = line.substr(blank + 1);
  return blank != std::string_view::npos && last.find(',') != std::string_view::npos &&
         parse_count(last);
}

// For a table whose rows all have the same three columns or more. The word and the count are
// the columns that the header calls so. Failing that, they are the first that is no number, and
// the only whole number after it.
std::optional<TableShape> wide_shape(const std::vector<std::string_view>& sample, char separator) {
  std::vector<Fields> rows(sample.size());
  for (std::size_t i = 0; i < sample.size(); ++i) split_row(sample[i], separator, rows[i]);
  const std::size_t columns = rows.front().size();
  const bool is_even =
      std::ranges::all_of(rows, [&](const Fields& row) { return row.size() == columns; });
  if (columns < 3 || rows.size() < 2 || (!is_even && separator != '\t')) return std::nullopt;
  const auto holds_counts = [&](std::size_t column) {
    return std::all_of(rows.begin() + 1, rows.end(), [&](const Fields& row) {
      return column < row.size() && parse_count(row[column]);
    });
  };
  std::size_t word = 0;
  while (word < columns && holds_counts(word)) ++word;
  const Fields& titles = rows.front();
  const auto titled = std::ranges::find_if(titles, [](const std::string& title) {
    return is_one_of(title, {"word", "wordform", "form", "token", "term"});
  });
  const bool is_titled = titled != titles.end() && std::ranges::none_of(titles, is_digits);
  if (is_titled) word = static_cast<std::size_t>(titled - titles.begin());
  std::vector<std::size_t> after;
  for (std::size_t column = 0; word < columns && column < columns; ++column) {
    if (!holds_counts(column)) continue;
    if (names_count(titles[column])) return TableShape{separator, columns, word, column};
    if (column > word && !is_one_of(titles[column], {"rank", "id", "index"}))
      after.push_back(column);
  }
  // With spaces, "new york 12" is one word and its count.
  const bool is_phrase = !is_titled && separator == ' ' && after.size() == 1 &&
                         after.front() == columns - 1 && (word == 0 || columns > 3);
  // No line has this shape, so the first is refused rather than read as "the 500" and 20.
  if (after.size() > 1 && separator == ' ') return TableShape{separator, columns, word, SIZE_MAX};
  if (after.size() != 1 || is_phrase) return std::nullopt;
  return TableShape{separator, columns, word, after.front()};
}

// The first of the shapes that read most of the first lines.
TableShape find_shape(std::string_view text) {
  constexpr std::size_t kSampleLines = 200;
  std::vector<std::string_view> sample;
  while (!text.empty() && sample.size() < kSampleLines) {
    if (const std::string_view line = take_line(text); !trim(line).empty()) sample.push_back(line);
  }
  std::vector<TableShape> shapes;
  for (const char separator : {'\t', ';', ',', ' '}) {
    const auto wide = sample.empty() ? std::nullopt : wide_shape(sample, separator);
    if (wide) shapes.push_back(*wide);
    if (wide && wide->count == SIZE_MAX) continue;
    shapes.push_back({separator, 2, 0, 1});
    shapes.push_back({separator, 2, 1, 0});
  }
  Fields fields;
  return std::ranges::max(shapes, {}, [&](const TableShape& shape) {
    const auto rows = std::ranges::count_if(sample, [&](std::string_view line) {
      return shape.read(line, fields) &&
             (shape.separator != ',' || !ends_with_grouped_number(line));
    });
    // If none can be read, the error is to name the first row and not the header.
    return std::pair(rows, rows == 0 && !sample.empty() && shape.columns == 2 &&
                               sample.front().find(shape.separator) != std::string_view::npos);
  });
}

// What stands where a program had no number, as in "#DIV/0!", or a number in another form.
bool is_failed_count(const std::string& field) {
  const std::size_t start = field.find_first_not_of("+-.~<>=($");
  if (start == std::string::npos) return !field.empty();
  const std::string rest = field.substr(start);
  return u_isdigit(static_cast<UChar32>(first_character(rest))) != 0 ||
         (rest.starts_with('#') && (rest.ends_with('!') || rest.ends_with('?'))) ||
         is_one_of(rest, {"n/a", "#n/a", "na", "nan", "null", "\\n", "nil", "none", "?", "–", "—",
                          "inf", "infinity", "∞", "undefined", "unknown"});
}

// Titles, and not a row with a mistyped count, which must not be lost.
bool is_header(std::string_view line, const TableShape& shape, Fields& fields) {
  split_row(line, shape.separator, fields);
  return fields.size() >= 2 && std::ranges::none_of(fields, is_failed_count);
}

}  // namespace

void read_counted_words(
    const std::string& path, const InputOptions& options,
    const std::function<void(std::string_view word, std::uint64_t count)>& on_word) {
  const TextFile file =
      read_text_file(path, options.encoding, "save the table as CSV or plain text");
  std::string_view text = file.text;
  std::uint64_t number = 1;
  // Excel's note of its separator, and comments above the table.
  for (; text.starts_with("sep=") || text.starts_with("# "); ++number) {
    Fields fields;
    std::string_view rest = text;
    if (find_shape(text).read(take_line(rest), fields)) break;
    text = rest;
  }
  const TableShape shape = find_shape(text);
  LineCleaner cleaner(options, false);
  Fields fields;
  bool may_be_header = true;
  try {
    for (; !text.empty(); ++number) {
      const std::string_view line = take_line(text);
      const std::optional<CountedWord> row = shape.read(line, fields);
      if (fields.empty()) continue;
      if (std::exchange(may_be_header, false) && !row && is_header(line, shape, fields) &&
          !trim(text).empty())
        continue;
      if (!row || row->word.empty()) {
        throw Error(
            ErrorCode::kBadInput,
            fmt::format("{} is not a word and its count; give both, the count as a whole number "
                        "from 0 to 18446744073709551615, in the same columns on each line, and "
                        "title the columns word and count if there are more",
                        quote(line)));
      }
      std::string_view rest = row->word;
      const std::string_view word = options.raw ? rest : cleaner.take_word(rest).value_or("");
      check_word_length(word);
      on_word(word, row->count);
    }
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kBadInput && error.code() != ErrorCode::kLimit) throw;
    throw_at_line(file.name, number, error.what(), error.code());
  }
}

}  // namespace minlex
