#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "minlex/compile.h"

namespace minlex {

struct TableRow {
  std::string word;
  std::uint64_t count = 0;
  std::string value;
};

// Reads a table by the rules of update(), for a dictionary that is elsewhere. Each word comes once,
// in byte order.
std::vector<TableRow> read_table_rows(const std::string& path, const CompileOptions& options);

}  // namespace minlex
