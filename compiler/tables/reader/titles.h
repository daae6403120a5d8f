#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/tables/reader/rows.h"

// What the title of a column says about it. Titles match whole, without regard to ASCII case,
// spaces, hyphens, underscores or a leading #.
namespace minlex::table {

enum class Role : std::uint8_t { kWord, kWeight, kValue, kPosition };

// How surely the title gives its column that role: from 0, not at all, up.
int strength_of(std::string_view title, Role role);
// The least strength of a title that has no other common meaning.
inline constexpr int kPlainTitle = 2;

bool has_title_for(const Cells& titles, Role role);

// The columns whose title is `name` exactly, or failing those, in any ASCII case.
std::vector<std::size_t> columns_titled(const Cells& titles, std::string_view name);

// Whether a cell is rather a count gone wrong, such as "l2", "-1" or "#DIV/0!", than a title.
bool is_failed_count(std::string_view cell);

// Whether it is what a report calls its last row.
bool is_total(std::string_view word);

}  // namespace minlex::table
