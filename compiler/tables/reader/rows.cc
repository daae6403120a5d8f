#include "compiler/tables/reader/rows.h"

#include <algorithm>
#include <cassert>
#include <optional>

#include "compiler/input/internal/lines.h"
#include "compiler/tables/reader/json_row.h"
#include "compiler/tables/reader/number.h"

namespace minlex::table {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

// Returns the position of the quote that closes the one at the start of `text`, or kNone. Two
// quotes in a row stand for a literal quote.
std::size_t closing_quote(std::string_view text) {
  assert(text.starts_with('"'));
  std::size_t at = text.find('"', 1);
  while (at != kNone && text.substr(at).starts_with("\"\"")) at = text.find('"', at + 2);
  return at;
}

// Returns the content of a quoted cell, with doubled quotes made single and each line end as LF.
std::string unescaped(std::string_view inside) {
  std::string cell;
  for (std::size_t i = 0; i < inside.size(); ++i) {
    cell += inside[i] == '\r' ? '\n' : inside[i];
    if (inside[i] == '"' || inside.substr(i).starts_with("\r\n")) ++i;
  }
  return cell;
}

// Takes a quoted cell off `text`, if its closing quote is the last thing before one of `ends`.
std::optional<std::string> take_quoted(std::string_view& text, std::string_view ends) {
  const std::size_t close = text.starts_with('"') ? closing_quote(text) : kNone;
  if (close == kNone) return std::nullopt;
  const std::size_t end = std::min(text.size(), text.find_first_of(ends, close));
  if (!trim(text.substr(close + 1, end - close - 1)).empty()) return std::nullopt;
  std::string cell = unescaped(text.substr(1, close - 1));
  text.remove_prefix(end);
  return cell;
}

// Takes one row's cells off `text`, up to its line end. Returns whether it kept an unclosed quote.
bool take_cells(std::string_view& text, char separator, Row& row) {
  Cells& cells = row.cells;
  const std::string ends = (separator == ' ' ? " \t" : std::string(1, separator)) + "\r\n";
  bool has_open_quote = false;
  cells.clear();
  for (bool has_more = true; has_more; text.remove_prefix(has_more ? 1 : 0)) {
    text.remove_prefix(
        std::min(text.size(), text.find_first_not_of(separator == '\t' ? " " : " \t")));
    if (std::optional<std::string> quoted = take_quoted(text, ends)) {
      cells.push_back(std::move(*quoted));
    } else {
      const std::string_view cell = text.substr(0, text.find_first_of(ends));
      has_open_quote = has_open_quote || (cell.starts_with('"') && closing_quote(cell) == kNone);
      cells.emplace_back(trim(cell));
      text.remove_prefix(cell.size());
    }
    has_more = !text.empty() && text.front() != '\r' && text.front() != '\n';
  }
  row.width = cells.size();
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return has_open_quote;
}

// Whether the line after `row` is a row of counts with as many cells. If so, it does not continue a
// quoted cell.
bool is_next_line_alike(const Row& row, std::string_view rest, char separator) {
  std::string_view line = take_line(rest);
  Row next;
  take_cells(line, separator, next);
  return row.has_number() && next.has_number() && next.cells.size() == row.cells.size();
}

// Splits a row into cells, and takes further lines off `lines` if a quoted cell spans them. The
// row's first line has already been taken off `lines`; `from_row` is the text from that line on.
void split_columns(Lines& lines, std::string_view from_row, const Dialect& dialect, Row& row) {
  std::string_view line = row.text;
  if (!take_cells(line, dialect.separator, row) || dialect.separator == ' ') return;
  if (dialect.keeps_stray_quotes && is_next_line_alike(row, lines.text, dialect.separator)) return;
  if (Row whole; !take_cells(from_row, dialect.separator, whole)) {
    row.cells = std::move(whole.cells);
    row.width = whole.width;
    for (; lines.text.data() <= from_row.data() && !lines.text.empty(); ++lines.number)
      take_line(lines.text);
  } else if (!dialect.keeps_stray_quotes) {
    row.fault = "its quote is not closed; close it, and write a quote inside a cell twice";
  }
}

void split_pair(const Dialect& dialect, Row& row) {
  const std::size_t tab = row.text.find('\t');
  row.cells.assign(1, std::string(row.text.substr(0, tab)));
  if (tab == kNone) return;
  const std::string_view value = row.text.substr(tab + 1);
  row.cells.emplace_back(value);
  if (!dialect.keeps_stray_quotes && value.size() > 1 && value.rfind('"') == 0) {
    row.fault = {"its quote is not closed",   "; pass ",
                 RemedySetting::kValueColumn, " 2 to read quotes as a spreadsheet writes them, or ",
                 RemedySetting::kAsWords,     " to keep the quote"};
  }
  if (!dialect.has_quotes) return;
  for (std::string& cell : row.cells) {
    std::string_view text = trim(cell);
    if (std::optional<std::string> inside = take_quoted(text, "")) cell = std::move(*inside);
  }
}

}  // namespace

bool Row::has_number() const {
  return std::ranges::any_of(
      cells, [](const std::string& cell) { return parse_number(cell).has_value(); });
}

bool take_row(Lines& lines, const Dialect& dialect, Row& row) {
  for (row.follows_blank = false; !lines.text.empty();) {
    const std::string_view from_row = lines.text;
    row.line = lines.number++;
    row.text = take_line(lines.text);
    if (is_comment(row.text, dialect.comments)) continue;
    row.cells.clear();
    row.fault = {};
    if (!trim(row.text).empty()) {
      switch (dialect.format) {
        case Format::kColumns:
          split_columns(lines, from_row, dialect, row);
          break;
        case Format::kPairs:
          split_pair(dialect, row);
          break;
        case Format::kJsonLines:
          split_json(row);
          break;
      }
    }
    row.is_too_wide = row.cells.size() > kMostColumns;
    if (row.is_too_wide) {
      row.cells.resize(1);
      row.keys.clear();
      row.fault = "it has more than " + std::to_string(kMostColumns) +
                  " columns, so put each row on a line of its own";
    }
    if (!row.cells.empty() || !row.fault.empty()) return true;
    row.follows_blank = true;
  }
  return false;
}

std::vector<Row> sample_rows(Lines lines, const Dialect& dialect) {
  constexpr std::size_t kSampleRows = 200;
  std::vector<Row> rows;
  for (Row row; rows.size() < kSampleRows && take_row(lines, dialect, row);) rows.push_back(row);
  return rows;
}

}  // namespace minlex::table
