#pragma once

#include "compiler/tables/reader/header.h"

namespace minlex::table {

// Returns whether each row starts with a cell that has no title, which is how R and pandas write a
// row's name. Throws if the header is one title short and it is unclear which column holds the
// weight.
bool has_row_names(const Outline& outline, const Request& request, const Diagnostics& diagnostics);

}  // namespace minlex::table
