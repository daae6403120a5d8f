#include "compiler/tables/reader/dialect.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "compiler/input/internal/lines.h"
#include "compiler/tables/reader/header.h"
#include "compiler/tables/reader/number.h"
#include "compiler/tables/reader/titles.h"

namespace minlex::table {
namespace {

// Whether the line ends in a number that contains a comma, as "the 1,234" and "tea 0,031" do. Such
// a comma is not a separator.
bool ends_with_comma_number(std::string_view line) {
  line = trim(line);
  const std::size_t blank = line.find_last_of(" \t");
  if (blank == std::string_view::npos) return false;
  const std::optional<Number> number = parse_number(line.substr(blank + 1));
  return number && (number->group_mark == ',' || line.substr(blank + 1).starts_with("0,"));
}

// Counts the rows that look like data when they are split at `separator`.
std::size_t count_fitting(const std::vector<Row>& rows, char separator, const Request& request) {
  std::map<std::size_t, std::size_t> by_width;
  for (const Row& row : rows) {
    if (!looks_like_data(row, request)) continue;
    if (request.weights && separator == ',' && ends_with_comma_number(row.text)) continue;
    // Text may contain commas anywhere, but a real separator occurs equally often in every row.
    ++by_width[request.weights || separator == '\t' ? 0 : row.cells.size()];
  }
  std::size_t most = 0;
  for (const auto& [width, count] : by_width) most = std::max(most, count);
  return most;
}

char choose_separator(const Lines& lines, Dialect dialect, const Request& request,
                      const Diagnostics& diagnostics) {
  char best = '\t';
  std::pair<bool, std::size_t> best_score;
  for (const char separator :
       std::string_view(request.weights && !request.values ? "\t;, " : "\t;,")) {
    dialect.separator = separator;
    const std::vector<Row> rows = sample_rows(lines, dialect);
    // A long value can contain any number of the other separators, so a row that is too wide is an
    // error only while no separator has fitted.
    if (best_score.second == 0 && !rows.empty() && rows.front().is_too_wide)
      diagnostics.refuse(rows.front().line, rows.front().fault);
    const std::size_t fitting = count_fitting(rows, separator, request);
    // If no row fits, prefer a separator that splits the header, so that the error names the first
    // row of data and not the header.
    const bool splits = !rows.empty() && rows.front().cells.size() > 1;
    const std::pair score(find_titled_row(rows, dialect, request).has_value(),
                          (2 * fitting) + (splits && fitting == 0 ? 1 : 0));
    if (score == best_score && best == ';' && separator == ',' && !request.weights &&
        !score.first) {
      diagnostics.refuse(rows.front().line,
                         {"either commas or semicolons may part its columns",
                          "; put a line sep=, or sep=; above it, or give it titles for ",
                          RemedySetting::kWordColumn, " and ", RemedySetting::kValueColumn});
    }
    if (score > best_score) std::tie(best, best_score) = std::pair(separator, score);
  }
  return best;
}

// Returns the dialect of pairs if the table is in it. When values are wanted and no column is
// named, a line is normally a word, a tab, and a value that is kept as it is written.
std::optional<Dialect> pairs_dialect(const Lines& lines, Dialect dialect, const Request& request) {
  if (!request.values || request.weights || !request.columns.empty()) return std::nullopt;
  const std::vector<Row> columns = sample_rows(lines, dialect);
  const auto titled = find_titled_row(columns, dialect, request);
  // R puts the row's number, in quotes, before the two cells.
  const bool is_numbered =
      titled && *titled + 1 < columns.size() && columns[*titled + 1].text.starts_with('"') &&
      columns[*titled + 1].cells.size() == 3 && is_digits(columns[*titled + 1].cells[0]);
  if (titled && (is_numbered || columns[*titled].cells.size() > 2 ||
                 strength_of(columns[*titled].cells[0], Role::kWord) == 0))
    return std::nullopt;
  dialect.format = Format::kPairs;
  dialect.has_quotes = false;
  dialect.keeps_stray_quotes = request.input.as_words;
  const std::vector<Row> rows = sample_rows(lines, dialect);
  const auto has_tab = [](const Row& row) { return row.cells.size() == 2; };
  const auto tabbed = static_cast<std::size_t>(std::ranges::count_if(rows, has_tab));
  if (2 * tabbed < rows.size() && !titled) return std::nullopt;
  // R puts every word in quotes, and those are removed. If only some words have quotes, the quotes
  // belong to the words.
  dialect.has_quotes = !request.input.as_words && std::ranges::all_of(rows, [](const Row& row) {
    const std::string_view word = trim(row.cells[0]);
    return word.size() >= 2 && word.front() == '"' && word.back() == '"';
  });
  return dialect;
}

// Whether a JSON object seems to map words to their data, instead of being one row. Its size
// decides, because such a map may well have the keys "word" and "count".
bool is_map_of_words(const Row& row) {
  constexpr std::size_t kMostFields = 16;
  const auto is_number = [](const std::string& cell) { return parse_number(cell).has_value(); };
  return row.keys.size() > (std::ranges::all_of(row.cells, is_number) ? 2 : kMostFields);
}

}  // namespace

std::optional<char> take_declared_separator(Lines& lines) {
  std::string_view rest = lines.text;
  const std::string_view line = take_line(rest);
  if (line.size() != 5 || !line.starts_with("sep=")) return std::nullopt;
  lines = {rest, lines.number + 1};
  return line.back();
}

Dialect choose_dialect(Lines& lines, const Request& request, const Diagnostics& diagnostics) {
  Dialect dialect{.format = Format::kJsonLines,
                  .keeps_stray_quotes = !request.values,
                  .comments = request.input.comments};
  if (const std::vector<Row> rows = sample_rows(lines, dialect); !rows.empty()) {
    const Row& first = rows.front();
    if (rows.size() == 1 && request.columns.empty() && is_map_of_words(first)) {
      diagnostics.refuse(first.line, {"this looks like one JSON object of words",
                                      "; write a row on each line, as `jq -c to_entries[]` does",
                                      ", or name the row's key with ", RemedySetting::kWordColumn});
    }
    if (first.fault.empty()) return dialect;
    const std::string_view start = trim(first.text);
    if (start == "[" || start == "{") {
      diagnostics.refuse(
          first.line, "this is one JSON document; write a row on each line, as `jq -c '.[]'` does");
    }
    if (2 * std::ranges::count_if(rows, [](const Row& row) { return !row.keys.empty(); }) >=
        std::ssize(rows))
      diagnostics.refuse(first.line, {first.fault.evidence, first.fault.remedy,
                                      ", or skip comments with ", RemedySetting::kComments});
  }
  dialect.format = Format::kColumns;
  if (const std::optional<char> declared = take_declared_separator(lines)) {
    dialect.separator = *declared;
    return dialect;
  }
  if (const std::optional<Dialect> pairs = pairs_dialect(lines, dialect, request)) return *pairs;
  dialect.separator = choose_separator(lines, dialect, request, diagnostics);
  return dialect;
}

}  // namespace minlex::table
