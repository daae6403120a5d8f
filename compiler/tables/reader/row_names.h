#pragma once

#include "compiler/tables/reader/header.h"

namespace minlex::table {

// Whether the rows start with a cell that has no title, as R and pandas write a row's name. Refuses
// if the header is one title short, and the weight may be on either side of the gap.
bool has_row_names(const Outline& outline, const Request& request, const Complaints& complaints);

}  // namespace minlex::table
