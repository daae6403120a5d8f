#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace minlex {

// The fields of one row, unquoted and trimmed, without empty ones at its end. A space as the
// separator stands for any run of spaces and tabs.
void split_row(std::string_view line, char separator, std::vector<std::string>& fields);

// What is inside a field that is in quotes from end to end.
std::optional<std::string> unquoted(std::string_view field);

// For ASCII letters, as in the titles of columns.
std::string in_lower_case(std::string_view title);
bool is_one_of(std::string_view title, std::initializer_list<std::string_view> lower_case_names);

// A whole number below 2^64, also as 1,234,567, 1 234 567, 1.234.567 or 1234.0.
std::optional<std::uint64_t> parse_count(std::string_view text);

}  // namespace minlex
