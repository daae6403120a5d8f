#pragma once

#include "compiler/tables/reader/rows.h"

namespace minlex::table {

// Fills the row's cells, keys and fault from its text, a line of JSON Lines. A string gives its
// content, null gives an empty cell, and any other value its text as it is written.
void split_json(Row& row);

// Puts the cells of a JSON object in the order of `titles`, and drops its others.
void arrange_cells(Row& row, const Cells& titles);

}  // namespace minlex::table
