#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/tables/reader/request.h"
#include "compiler/tables/reader/rows.h"

// Separates the top of a table from its data. The "header" is the row of column titles, and the
// "heading" is any captions and comments above it.
namespace minlex::table {

// What the first rows show about a table.
struct Outline {
  Dialect dialect;
  Cells titles;                   // The header's cells, or the keys of JSON objects, or none.
  std::uint64_t header_line = 0;  // 0 without a header row.
  std::uint64_t first_line = 0;   // The data starts here, below the heading and the header.
  // The first rows of data. The cells of JSON objects are in the order of `titles`.
  std::vector<Row> sample;
};

Outline find_outline(const Lines& lines, const Dialect& dialect, const Request& request,
                     const Diagnostics& diagnostics);

// Whether the row has at least two cells, and a number among them if weights are wanted.
bool looks_like_data(const Row& row, const Request& request);

// Returns the index of the row with the titles that the user named, or if the user named none, with
// usual titles for the wanted columns.
std::optional<std::size_t> find_titled_row(const std::vector<Row>& rows, const Dialect& dialect,
                                           const Request& request);

// If `name` is a column number, counted from 1, and some row has that many cells, returns the
// column's index.
std::optional<std::size_t> numbered_column(std::string_view name, const std::vector<Row>& rows);

}  // namespace minlex::table
