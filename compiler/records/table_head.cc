#include "compiler/records/table_head.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <set>

#include "compiler/tables/reader/dialect.h"
#include "compiler/tables/reader/number.h"
#include "compiler/tables/reader/titles.h"
#include "minlex/unicode.h"

namespace minlex::records {
namespace {

using table::Cells;
using table::columns_titled;
using table::Row;

constexpr std::array<std::string_view, 2> kUsualNameTitles{"name", "title"};

std::string list_of(const std::vector<std::string>& titles) {
  constexpr std::size_t kMostShown = 12;
  std::string list;
  for (const std::string& title : std::span(titles).first(std::min(titles.size(), kMostShown)))
    list += (list.empty() ? "" : ", ") + quote(title);
  return titles.size() > kMostShown ? list + " and more" : list;
}

// Counts the titles that the user named, or the usual one for names, that a row has.
std::size_t count_named(const Cells& cells, const CompileOptions& options) {
  const auto has = [&](std::string_view name) {
    return !name.empty() && !is_digits(name) && !columns_titled(cells, name).empty();
  };
  const RecordColumns& named = options.record_columns;
  const bool has_usual = named.search.empty() && std::ranges::any_of(kUsualNameTitles, has);
  return static_cast<std::size_t>(std::ranges::count_if(named.search, has) +
                                  std::ranges::count_if(named.filter, has)) +
         (has(options.columns.weight) ? 1 : 0) + (has_usual ? 1 : 0);
}

// Returns the first row, unless captions and comments stand above a row with the named titles.
std::size_t find_header(const std::vector<Row>& rows, const CompileOptions& options) {
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Row& row = rows[index];
    if (count_named(row.cells, options) != 0 && (index == 0 || row.cells.size() > 1)) return index;
    if (row.cells.size() > 1 && !trim(row.text).starts_with('#')) break;
  }
  return 0;
}

// Prefers the separator that shows the most named titles, and then that which gives the most rows
// as many cells as the header.
char choose_separator(const table::Lines& lines, table::Dialect dialect,
                      const CompileOptions& options) {
  char best = '\t';
  std::tuple<std::size_t, bool, std::ptrdiff_t> best_score;
  for (const char separator : std::string_view("\t,;|")) {
    dialect.separator = separator;
    const std::vector<Row> rows = sample_rows(lines, dialect);
    if (rows.empty()) continue;
    const Row& header = rows[find_header(rows, options)];
    const std::tuple score(count_named(header.cells, options), header.cells.size() > 1,
                           std::ranges::count(rows, header.width, &Row::width));
    if (score > best_score) std::tie(best, best_score) = std::pair(separator, score);
  }
  return best;
}

class HeadReader {
 public:
  HeadReader(const CompileOptions& options, const table::Diagnostics& diagnostics)
      : options_(options), diagnostics_(diagnostics) {}

  TableHead read(table::Lines& lines) {
    head_.dialect = {.format = table::Format::kJsonLines, .comments = options_.input.comments};
    std::vector<Row> rows = sample_rows(lines, head_.dialect);
    if (rows.empty()) diagnostics_.refuse(lines.number, "there is no table here; give it a header");
    line_ = rows.front().line;
    if (is_json(rows)) {
      take_keys(rows);
    } else {
      head_.dialect.format = table::Format::kColumns;
      const std::optional<char> declared = table::take_declared_separator(lines);
      head_.dialect.separator =
          declared ? *declared : choose_separator(lines, head_.dialect, options_);
      take_header(sample_rows(lines, head_.dialect));
    }
    name_columns();
    return std::move(head_);
  }

 private:
  bool is_json(const std::vector<Row>& rows) const {
    const Row& first = rows.front();
    const std::string_view start = trim(first.text);
    if (start == "[" || start == "{" || start.starts_with("[{")) {
      diagnostics_.refuse(
          first.line, "this is one JSON document; write a row on each line, as `jq -c '.[]'` does");
    }
    return start.starts_with('{') || first.fault.empty() ||
           2 * std::ranges::count_if(rows, [](const Row& row) { return !row.keys.empty(); }) >=
               std::ssize(rows);
  }

  void take_keys(const std::vector<Row>& rows) {
    if (const Row& first = rows.front(); !first.fault.empty()) {
      diagnostics_.refuse(first.line, {quote(first.text) + " is not a row; " + first.fault.evidence,
                                       ", or skip comments with ", RemedySetting::kComments});
    }
    if (rows.front().keys.empty())
      diagnostics_.refuse(line_,
                          "the rows need titles; write a JSON object with keys on each line");
    std::set<std::string_view> known;
    for (const Row& row : rows) {
      for (const std::string& key : row.keys) {
        if (known.insert(key).second) head_.titles.push_back(key);
      }
    }
  }

  void take_header(const std::vector<Row>& rows) {
    if (rows.empty()) diagnostics_.refuse(line_, "there is no table here; give it a header");
    const std::size_t index = find_header(rows, options_);
    for (const Row& row : std::span(rows).first(index))
      diagnostics_.warn(row.line, quote(row.text) + " is above the header, and is left out");
    const Row& header = rows[index];
    line_ = header.line;
    if (!header.fault.empty()) diagnostics_.refuse(line_, header.fault.after("the header: "));
    if (!is_valid_utf8(header.text))
      diagnostics_.refuse(line_, {"the header is not UTF-8", "; pass ", RemedySetting::kEncoding});
    const bool is_header = !are_all_numbered() || is_likely_header(header);
    head_.first_line = header.line + (is_header ? 1 : 0);
    head_.titles = is_header ? header.cells : Cells(header.width);
    // Some programs end every row with a separator, but not the header.
    const auto below = std::span(rows).subspan(index + 1);
    head_.padded_width = std::max(
        header.width, below.size() < 2 ? 0 : std::ranges::min(below, {}, &Row::width).width);
    std::set<std::string_view> known;
    for (std::size_t column = 0; column < head_.titles.size(); ++column) {
      std::string& title = head_.titles[column];
      if (title.empty()) title = std::to_string(column + 1);
      if (!known.insert(title).second)
        diagnostics_.refuse(line_, "two columns have the title " + quote(title) + "; rename one");
    }
  }

  bool are_all_numbered() const {
    const RecordColumns& named = options_.record_columns;
    const auto is_number = [](const std::string& name) { return name.empty() || is_digits(name); };
    return !named.search.empty() && std::ranges::all_of(named.search, is_number) &&
           std::ranges::all_of(named.filter, is_number) && is_number(options_.columns.weight);
  }

  // With numbers for all the columns, the table may have no header.
  bool is_likely_header(const Row& row) const {
    if (has_title_for(row.cells, table::Role::kWord)) return true;
    const std::optional<std::size_t> weight = numbered(options_.columns.weight, row.cells.size());
    if (weight ? table::parse_number(row.cells[*weight]).has_value() : row.has_number())
      return false;
    diagnostics_.warn(
        row.line,
        quote(row.text) + " is taken for the header; if it is a row, put titles above it");
    return true;
  }

  static std::optional<std::size_t> numbered(std::string_view name, std::size_t columns) {
    std::size_t number = 0;
    if (is_digits(name)) std::from_chars(name.data(), name.data() + name.size(), number);
    return number != 0 && number <= columns ? std::optional(number - 1) : std::nullopt;
  }

  std::string title_named(const std::string& name, RemedySetting option) const {
    const Cells& titles = head_.titles;
    const std::vector<std::size_t> columns = columns_titled(titles, name);
    if (const auto column = numbered(name, titles.size())) {
      if (columns.empty() || columns.front() == *column) return titles[*column];
      diagnostics_.refuse(line_, {name + " is the number of one column and the title of another",
                                  "; rename that one, and give ", option, " a title"});
    }
    if (columns.size() == 1) return titles[columns.front()];
    // A key may first appear in a later row.
    if (columns.empty() && head_.dialect.format == table::Format::kJsonLines) return name;
    diagnostics_.refuse(
        line_, {(columns.empty() ? "no column has the title " : "several columns have the title ") +
                    quote(name) + ", among " + list_of(titles),
                "; give ", option, " one of those, or a number from 1"});
  }

  std::vector<std::string> titles_named(const std::vector<std::string>& names,
                                        RemedySetting option) const {
    std::vector<std::string> titles;
    for (const std::string& name : names) {
      std::string title = title_named(name, option);
      if (std::ranges::count(titles, title) == 0) titles.push_back(std::move(title));
    }
    return titles;
  }

  void name_columns() {
    Titles& named = head_.named;
    named.search = titles_named(options_.record_columns.search, RemedySetting::kSearchColumn);
    for (const std::string_view usual : kUsualNameTitles) {
      if (named.search.empty() && !columns_titled(head_.titles, usual).empty())
        named.search = titles_named({std::string(usual)}, RemedySetting::kSearchColumn);
    }
    if (named.search.empty()) {
      diagnostics_.refuse(line_,
                          {"it is not clear which of " + list_of(head_.titles) + " has the names",
                           "; name it with ", RemedySetting::kSearchColumn});
    }
    named.filter = titles_named(options_.record_columns.filter, RemedySetting::kFilterColumn);
    for (const std::string& title : named.filter) {
      if (title.find('=') != std::string::npos)
        diagnostics_.refuse(line_, "a condition is written FIELD=VALUE, so " + quote(title) +
                                       " cannot be a filter column; rename it");
    }
    if (!options_.columns.weight.empty()) {
      named.weight = title_named(options_.columns.weight, RemedySetting::kWeightColumn);
      return;
    }
    const auto likely = std::ranges::find_if(head_.titles, [](const std::string& title) {
      return strength_of(title, table::Role::kWeight) != 0;
    });
    if (likely != head_.titles.end()) {
      diagnostics_.warn(line_, {"the rows are not ranked by " + quote(*likely),
                                "; to do that, name it with ", RemedySetting::kWeightColumn});
    }
  }

  const CompileOptions& options_;
  const table::Diagnostics& diagnostics_;
  TableHead head_;
  std::uint64_t line_ = 0;  // That of the titles.
};

}  // namespace

TableHead read_table_head(table::Lines& lines, const CompileOptions& options,
                          const table::Diagnostics& diagnostics) {
  return HeadReader(options, diagnostics).read(lines);
}

std::string describe(const Titles& titles) {
  return fmt::format("names from {}, {}{}", list_of(titles.search),
                     titles.weight.empty() ? "no weights" : "weights from " + quote(titles.weight),
                     titles.filter.empty() ? "" : ", filters from " + list_of(titles.filter));
}

}  // namespace minlex::records
