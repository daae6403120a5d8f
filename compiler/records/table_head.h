#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compiler/tables/reader/request.h"
#include "compiler/tables/reader/rows.h"

// Finds how a table of records is written, and the titles of the columns that the user named.
namespace minlex::records {

// The titles of the columns that have a role, as the table writes them.
struct Titles {
  std::vector<std::string> search;
  std::vector<std::string> filter;
  std::string weight;  // Empty if the rows have no weights.

  bool operator==(const Titles&) const = default;
};

struct TableHead {
  table::Dialect dialect;
  table::Cells titles;           // Those of all the columns. JSON rows have their own.
  std::uint64_t first_line = 0;  // The rows start here.
  // The most cells that a row may have, counting empty ones beyond the titles.
  std::size_t padded_width = 0;
  Titles named;
};

// Reads the first lines of a table. It takes a line that declares the separator off `lines`.
TableHead read_table_head(table::Lines& lines, const CompileOptions& options,
                          const table::Diagnostics& diagnostics);

// Says which columns are used, as in: names from "name", weights from "population".
std::string describe(const Titles& titles);

}  // namespace minlex::records
