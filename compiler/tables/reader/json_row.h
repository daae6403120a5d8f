#pragma once

#include "compiler/tables/reader/rows.h"

namespace minlex::table {

// Parses the row's text as a line of JSON Lines, and fills in its cells, keys and fault. A string
// becomes its content, null becomes an empty cell, and any other value is kept as it is written.
void split_json(Row& row);

// Puts the cells of a JSON object in the order of `titles`, and drops those whose keys are not
// among them.
void arrange_cells(Row& row, const Cells& titles);

}  // namespace minlex::table
