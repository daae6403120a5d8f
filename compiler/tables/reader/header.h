#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/tables/reader/request.h"
#include "compiler/tables/reader/rows.h"

// Tells a table's heading and header from its data.
namespace minlex::table {

struct Outline {
  Dialect dialect;
  Cells titles;                   // The header's cells, or the keys of JSON objects, or none.
  std::uint64_t header_line = 0;  // 0 without a header row.
  std::uint64_t first_line = 0;   // The rows above this line are titles, comments and the header.
  std::vector<Row> sample;  // The first of the other rows. JSON's cells are in the titles' order.
};

Outline find_outline(const Lines& lines, const Dialect& dialect, const Request& request,
                     const Complaints& complaints);

bool looks_like_data(const Row& row, const Request& request);

// The row that has the titles which the user named, or else ones that we know.
std::optional<std::size_t> find_titled_row(const std::vector<Row>& rows, const Dialect& dialect,
                                           const Request& request);

// The index of the column that `name` gives by its number, if the rows have that many.
std::optional<std::size_t> numbered_column(std::string_view name, const std::vector<Row>& rows);

}  // namespace minlex::table
