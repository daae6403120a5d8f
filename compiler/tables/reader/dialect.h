#pragma once

#include <optional>

#include "compiler/tables/reader/request.h"
#include "compiler/tables/reader/rows.h"

namespace minlex::table {

// Takes Excel's note of its separator, such as "sep=;", off the lines.
std::optional<char> take_declared_separator(Lines& lines);

// Infers a table's dialect from its first rows. It tries JSON Lines, a declared separator, and
// pairs of a word and a value, in that order. Failing these, it splits the sample at each possible
// separator, and prefers one that yields a known header, and then the one that yields the most rows
// of data. A line that declares the separator is taken off `lines`.
Dialect choose_dialect(Lines& lines, const Request& request, const Diagnostics& diagnostics);

}  // namespace minlex::table
