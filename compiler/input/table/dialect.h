#pragma once

#include "compiler/input/table/request.h"
#include "compiler/input/table/rows.h"

namespace minlex::table {

// The dialect that makes the most sense of the first rows. Takes any line that declares it off
// `lines`.
Dialect choose_dialect(Lines& lines, const Request& request, const Complaints& complaints);

}  // namespace minlex::table
