#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "compiler/tables/reader/number.h"
#include "compiler/tables/reader/request.h"

namespace minlex::table {

struct Entry {
  std::string_view word;  // Trimmed and normalized like a word from a plain list.
  FixedPoint weight = 0;
  std::string_view value;
};

// Reads CSV, TSV, JSON Lines or columns between blanks, as docs/word-lists.md describes. The
// dialect, the header and the roles of the columns are inferred in that order from a sample of the
// first rows. Then all rows are streamed to `on_entry`.
//
// Returns a note for the user that says which columns were read. Errors name the file and the line,
// as do the kBadInput and kLimit errors that `on_entry` throws.
std::string read_table(const std::string& path, const Request& request,
                       const std::function<void(const Entry& entry)>& on_entry);

}  // namespace minlex::table
