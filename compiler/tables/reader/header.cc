#include "compiler/tables/reader/header.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <span>
#include <utility>

#include "compiler/input/internal/lines.h"
#include "compiler/tables/reader/json_row.h"
#include "compiler/tables/reader/row_names.h"
#include "compiler/tables/reader/titles.h"

namespace minlex::table {
namespace {

constexpr std::size_t kMostRowsAboveHeader = 50;

bool starts_with_hash(const Row& row) { return trim(row.text).starts_with('#'); }

// The titles that the user gave and that the table must have.
std::vector<std::string> named_titles(const Request& request, const std::vector<Row>& rows) {
  std::vector<std::string> titles;
  const Columns& names = request.columns;
  for (const std::string& name :
       {request.may_lack_word_column ? std::string() : names.word, names.weight, names.value}) {
    if (!name.empty() && !numbered_column(name, rows)) titles.push_back(name);
  }
  return titles;
}

// Whether a row is prose and not a header. When blanks separate the columns, a caption such as
// "Word frequency list" would otherwise pass for the header of the two columns below it.
bool is_sentence(const std::vector<Row>& rows, std::size_t index, const Request& request) {
  if (index + 1 == rows.size()) return false;
  const Row& next = rows[index + 1];
  return starts_with_hash(next) || !looks_like_data(next, request) ||
         rows[index].cells.size() > next.cells.size();
}

// Whether the rows above one that has titles can only be a table's heading.
bool is_heading(std::span<const Row> above, const Row& header, const Dialect& dialect,
                const Request& request) {
  constexpr std::size_t kMostTitleRows = 3;
  const bool is_pair = dialect.format == Format::kPairs;
  const bool is_set_apart = !is_pair && header.follows_blank && above.size() <= kMostTitleRows;
  return is_set_apart || std::ranges::all_of(above, [&](const Row& row) {
           return !looks_like_data(row, request) || (!is_pair && starts_with_hash(row));
         });
}

// Sorts the rows at the top of a table into its heading, its header and its data.
class TopRows {
 public:
  TopRows(Outline& outline, const Request& request, const Diagnostics& diagnostics)
      : outline_(outline), rows_(outline.sample), request_(request), diagnostics_(diagnostics) {}

  void take() {
    if (const auto titled = find_titled_row(rows_, outline_.dialect, request_)) {
      take_header(*titled);
    } else if (const auto named = named_titles(request_, rows_); !named.empty()) {
      refuse_missing(named);
    } else {
      skip_comments();
      if (!rows_.empty()) request_.weights ? guess_header_of_counts() : guess_header_of_text();
    }
  }

 private:
  void skip(std::size_t count) {
    if (count == 0) return;
    outline_.first_line = rows_[count - 1].line + 1;
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(count));
  }

  void take_header(std::size_t index) {
    for (const Row& row : std::span(rows_).first(index)) {
      if (looks_like_data(row, request_) && !starts_with_hash(row))
        diagnostics_.warn(row.line, quote(row.text) + " is above the header, and is left out");
    }
    outline_.titles = rows_[index].cells;
    outline_.header_line = rows_[index].line;
    skip(index + 1);
    if (has_row_names(outline_, request_, diagnostics_))
      outline_.titles.insert(outline_.titles.begin(), "");
  }

  [[noreturn]] void refuse_missing(const std::vector<std::string>& named) const {
    const auto top = std::span(rows_).first(std::min(rows_.size(), kMostRowsAboveHeader));
    const auto lacks = [](const Row& row, const std::string& name) {
      return columns_titled(row.cells, name).empty();
    };
    const Row& likeliest = *std::ranges::min_element(top, {}, [&](const Row& row) {
      return std::pair(
          std::ranges::count_if(named, [&](const auto& name) { return lacks(row, name); }),
          row.cells.size() < 2);
    });
    const std::string& missing =
        *std::ranges::find_if(named, [&](const auto& name) { return lacks(likeliest, name); });
    diagnostics_.refuse(likeliest.line, {quote(likeliest.text) + " has no column " + quote(missing),
                                         "; give ", option_that_names(missing, request_.columns),
                                         " one of its titles, or a number from 1"});
  }

  void skip_comments() {
    while (!rows_.empty() && starts_with_hash(rows_.front())) {
      const Row& row = rows_.front();
      const bool is_remark = trim(row.text).starts_with("# ");
      if (!looks_like_data(row, request_)) {
        if (!is_remark && row.cells.size() > 1) return;  // It may be the header.
        skip(1);
        continue;
      }
      const bool is_hash_alone = row.cells.size() == 2 && row.cells[0] == "#";
      if (!is_remark || is_hash_alone || request_.input.as_words ||
          outline_.dialect.format == Format::kPairs)
        return;
      diagnostics_.refuse(row.line, {quote(row.text) + " may be a comment or a row", "; pass ",
                                     RemedySetting::kComments, " '#' to skip it, or ",
                                     RemedySetting::kAsWords, " to keep it"});
    }
  }

  // Whether the cells may be titles. A row with a mistyped count must not pass, or its word would
  // be lost.
  static bool may_be_titles(const Cells& cells) {
    const auto stem = [](const std::string& cell) {
      return cell.substr(0, cell.find_first_of("0123456789"));
    };
    // R and spreadsheets number their default titles: V1, V2.
    const bool is_numbered =
        cells.size() >= 2 && !stem(cells[0]).empty() && stem(cells[0]) == stem(cells[1]);
    return cells.size() >= 2 && (is_numbered || std::ranges::none_of(cells, is_failed_count));
  }

  // In a table of counts, the header is among the rows before the first one that has a number.
  void guess_header_of_counts() {
    const auto is_data = [&](const Row& row) { return looks_like_data(row, request_); };
    auto count = static_cast<std::size_t>(std::ranges::find_if(rows_, is_data) - rows_.begin());
    if (count == rows_.size()) count = rows_.size() > 1 ? 1 : 0;
    if (count == 0) return;
    const Row& first = rows_.front();
    const bool has_blanks = outline_.dialect.separator == ' ';
    const std::size_t last = has_blanks ? 0 : count - 1;
    const Cells& cells = rows_[last].cells;
    const auto is_row = [](const Row& row) {
      return row.cells.size() >= 2 && !may_be_titles(row.cells);
    };
    const bool is_title = has_blanks && cells.size() > rows_[count].cells.size();
    if (may_be_titles(cells) && !is_title &&
        std::ranges::none_of(std::span(rows_).first(last), is_row)) {
      if (cells.size() == 2 && !has_title_for(cells, Role::kWord) &&
          !has_title_for(cells, Role::kWeight)) {
        diagnostics_.warn(rows_[last].line,
                          {quote(rows_[last].text) + " is taken for the header",
                           "; if it is, name its count with ", RemedySetting::kWeightColumn,
                           ", and if not, correct the count"});
      }
      take_header(last);
    } else if (!is_row(first) && (is_title || rows_[1].follows_blank)) {
      diagnostics_.warn(first.line, quote(first.text) + " is taken for a title, and is left out");
      skip(1);
    }
  }

  // Without counts, a header looks much like a row of data, so a doubtful case is reported to the
  // user.
  void guess_header_of_text() {
    if (request_.input.as_words) return;
    const bool is_pair = outline_.dialect.format == Format::kPairs;
    const auto is_data = [&](const Row& row) { return looks_like_data(row, request_); };
    const auto first =
        is_pair || !request_.values ? rows_.begin() : std::ranges::find_if(rows_, is_data);
    if (first == rows_.end() || first->has_number()) return;
    const bool is_titled = has_title_for(first->cells, Role::kWord);
    if (is_titled && !is_pair) return take_header(static_cast<std::size_t>(first - rows_.begin()));
    const auto has_number = [](const Row& row) { return row.has_number(); };
    const bool differs = rows_.end() - first > 2 && std::all_of(first + 1, rows_.end(), has_number);
    if (!differs && (!is_pair || strength_of(first->cells[0], Role::kWord) == 0)) return;
    const ErrorMessage doubt(quote(first->text) + " may be a header or a row",
                             "; if it is a header, name a title with ", RemedySetting::kWordColumn,
                             ", and if not, pass ", RemedySetting::kAsWords);
    if (!is_pair) diagnostics_.refuse(first->line, doubt);
    diagnostics_.warn(first->line, {doubt.evidence, doubt.remedy, ". It is read as a row"});
  }

  Outline& outline_;
  std::vector<Row>& rows_;
  const Request& request_;
  const Diagnostics& diagnostics_;
};

}  // namespace

bool looks_like_data(const Row& row, const Request& request) {
  return row.cells.size() >= 2 && (!request.weights || row.has_number());
}

std::optional<std::size_t> find_titled_row(const std::vector<Row>& rows, const Dialect& dialect,
                                           const Request& request) {
  const std::vector<std::string> named = named_titles(request, rows);
  if (named.empty() && request.input.as_words && !request.weights) return std::nullopt;
  for (std::size_t i = 0; i < std::min(rows.size(), kMostRowsAboveHeader); ++i) {
    const Cells& cells = rows[i].cells;
    const auto has = [&](const std::string& name) { return !columns_titled(cells, name).empty(); };
    if (!named.empty()) {
      if (std::ranges::all_of(named, has)) return i;
    } else if (has_title_for(cells, Role::kWord) && !rows[i].has_number() &&
               has_title_for(cells, request.weights ? Role::kWeight : Role::kValue) &&
               (dialect.separator != ' ' || !is_sentence(rows, i, request))) {
      return is_heading(std::span(rows).first(i), rows[i], dialect, request) ? std::optional(i)
                                                                             : std::nullopt;
    }
  }
  return std::nullopt;
}

Outline find_outline(const Lines& lines, const Dialect& dialect, const Request& request,
                     const Diagnostics& diagnostics) {
  Outline outline{dialect};
  outline.first_line = lines.number;
  outline.sample = sample_rows(lines, outline.dialect);
  if (outline.sample.empty()) return outline;
  if (outline.sample.front().keys.empty()) {
    TopRows(outline, request, diagnostics).take();
    return outline;
  }
  std::set<std::string_view> known;
  for (const Row& row : outline.sample) {
    for (const std::string& key : row.keys) {
      if (known.insert(key).second) outline.titles.push_back(key);
    }
  }
  if (known.size() > kMostColumns)
    diagnostics.refuse(
        lines.number,
        fmt::format("the rows have more than {} different keys; give each row the same ones",
                    kMostColumns));
  for (Row& row : outline.sample) arrange_cells(row, outline.titles);
  return outline;
}

std::optional<std::size_t> numbered_column(std::string_view name, const std::vector<Row>& rows) {
  std::size_t number = 0;
  if (is_digits(name)) std::from_chars(name.data(), name.data() + name.size(), number);
  const auto has_it = [&](const Row& row) { return row.cells.size() >= number; };
  return number != 0 && std::ranges::any_of(rows, has_it) ? std::optional(number - 1)
                                                          : std::nullopt;
}

}  // namespace minlex::table
