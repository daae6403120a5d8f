#pragma once

#include "compiler/tables/reader/request.h"
#include "compiler/tables/reader/rows.h"

namespace minlex::table {

// The dialect that makes the most sense of the first rows. Takes any line that declares it off
// `lines`.
Dialect choose_dialect(Lines& lines, const Request& request, const Complaints& complaints);

}  // namespace minlex::table
