#include "compiler/tables/reader/row_names.h"

#include <algorithm>
#include <set>

#include "compiler/tables/reader/number.h"
#include "compiler/tables/reader/titles.h"

namespace minlex::table {
namespace {

bool is_numeric_column(const std::vector<Row>& rows, std::size_t column) {
  return std::ranges::all_of(
      rows, [&](const Row& row) { return parse_number(row.cells[column]).has_value(); });
}

bool starts_with_row_numbers(const std::vector<Row>& rows) {
  std::set<std::string_view> seen;
  return std::ranges::all_of(rows, [&](const Row& row) {
    return is_digits(row.cells[0]) && seen.insert(row.cells[0]).second;
  });
}

// Whether `title` is the one that the user `named` for the role, or if the user named none, a usual
// title for it.
bool is_title_of(Role role, const std::string& title, const std::string& named) {
  return named.empty() ? strength_of(title, role) != 0 : !columns_titled({title}, named).empty();
}

}  // namespace

bool has_row_names(const Outline& outline, const Request& request, const Diagnostics& diagnostics) {
  const std::vector<Row>& rows = outline.sample;
  const Cells& titles = outline.titles;
  const auto is_one_longer = [&](const Row& row) { return row.cells.size() == titles.size() + 1; };
  if (outline.dialect.format != Format::kColumns || rows.empty() ||
      !std::ranges::all_of(rows, is_one_longer))
    return false;

  // `gain` counts how many more titles suit their columns if all titles move one column to the
  // right.
  int gain = 0;
  bool has_word = false;
  bool has_weight = false;
  for (std::size_t column = 0; column < titles.size(); ++column) {
    const int more_numeric = static_cast<int>(is_numeric_column(rows, column + 1)) -
                             static_cast<int>(is_numeric_column(rows, column));
    if (is_title_of(Role::kWord, titles[column], request.columns.word)) {
      has_word = true;
      gain -= more_numeric;
    } else if (is_title_of(Role::kWeight, titles[column], request.columns.weight)) {
      has_weight = true;
      gain += more_numeric;
    }
  }
  if (starts_with_row_numbers(rows)) {
    if (gain != 0) return gain > 0;
    return !is_numeric_column(rows, 1) && strength_of(titles[0], Role::kPosition) == 0;
  }
  // The extra cell may be a part of the word.
  if (has_word || outline.dialect.separator == ' ') return false;
  if (gain == 0 && has_weight && request.weights) {
    diagnostics.refuse(outline.header_line,
                       {"the header has one title fewer than the rows have cells",
                        "; give the first or the last column a title", ", or give ",
                        RemedySetting::kWeightColumn, " a number"});
  }
  return gain > 0;
}

}  // namespace minlex::table
