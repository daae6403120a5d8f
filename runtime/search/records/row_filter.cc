#include "runtime/search/records/row_filter.h"

#include <algorithm>

#include "base/text/internal/letters.h"
#include "minlex/unicode.h"

namespace minlex::records {
namespace {

// As when compiling, a title may be given in another case if no column has it exactly.
std::size_t column_titled(std::string_view field, const std::vector<std::string>& columns) {
  const auto is_alike = [&](std::string_view title) {
    return Casing().lower(title) == Casing().lower(field);
  };
  auto column = std::ranges::find(columns, field);
  if (column == columns.end() && std::ranges::count_if(columns, is_alike) == 1)
    column = std::ranges::find_if(columns, is_alike);
  if (column != columns.end()) return static_cast<std::size_t>(column - columns.begin());
  std::string known;
  for (const std::string& title : columns) known += (known.empty() ? "" : ", ") + quote(title);
  throw Error(ErrorCode::kInvalidArgument,
              {"the rows cannot be filtered by " + quote(field) +
                   (known.empty() ? ", or by any field" : ", only by " + known),
               "; name it with ", RemedySetting::kFilterColumn, " when compiling"});
}

}  // namespace

RowFilter::RowFilter(const Scope& scope, std::span<const Condition> conditions) : scope_(scope) {
  const std::vector<std::string>& columns = scope.dictionary.info().filter_columns;
  std::string scratch;
  for (const auto& [field, value] : conditions) {
    scope.work.spend((1 + field.size()) * columns.size());
    const std::size_t column = column_titled(field, columns);
    if (!is_valid_utf8(value))
      throw Error(ErrorCode::kInvalidArgument, quote(value) + " is not UTF-8, as all rows are");
    scope.work.spend(1 + (value.size() * std::min(value.size(), kMaxCombiningRun) / 64));
    wanted_.resize(columns.size());
    wanted_[column].push_back(facet_of(column, to_nfc(value, scratch)));
  }
}

bool RowFilter::meets_conditions(std::uint64_t row) const {
  const std::string_view facets = scope_.index.facets(row);
  const auto has = [&](const std::string& facet) {
    scope_.work.spend(1 + (facets.size() / 16));
    return facets.find(facet) != std::string_view::npos;
  };
  return std::ranges::all_of(wanted_, [&](const std::vector<std::string>& choices) {
    return choices.empty() || std::ranges::any_of(choices, has);
  });
}

}  // namespace minlex::records
