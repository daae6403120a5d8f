#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/tables/reader/rows.h"

// Infers the role of a column from its title. A title must match as a whole, but ASCII case,
// spaces, hyphens, underscores and # are ignored.
namespace minlex::table {

enum class Role : std::uint8_t { kWord, kWeight, kValue, kPosition };

// Returns how strongly the title suggests that role: 0 for not at all, and more for a surer title.
int strength_of(std::string_view title, Role role);
// The least strength of a title that has no other common meaning.
inline constexpr int kPlainTitle = 2;

bool has_title_for(const Cells& titles, Role role);

// Returns the columns whose title is exactly `name`. If there are none, ASCII case is ignored.
std::vector<std::size_t> columns_titled(const Cells& titles, std::string_view name);

// Whether a cell looks more like a broken count, such as "l2", "-1" or "#DIV/0!", than like a
// title.
bool is_failed_count(std::string_view cell);

// Whether the word is a usual name for the last row of a report, such as "Total".
bool is_total(std::string_view word);

}  // namespace minlex::table
