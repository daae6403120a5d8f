#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "compiler/tables/reader/number.h"
#include "compiler/tables/reader/request.h"

namespace minlex::table {

struct Entry {
  std::string_view word;  // As a list's would be.
  FixedPoint weight = 0;
  std::string_view value;
};

// Reads CSV, TSV, JSON Lines or columns between blanks, as docs/word-lists.md describes, and
// returns a line that says which columns it read. Errors name the file and the line, as do the
// kBadInput and kLimit errors of `on_entry`.
std::string read_table(const std::string& path, const Request& request,
                       const std::function<void(const Entry& entry)>& on_entry);

}  // namespace minlex::table
