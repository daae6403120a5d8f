#pragma once

#include <string>

#include "compiler/input/internal/block_reader.h"
#include "compiler/tables/reader/rows.h"

namespace minlex::table {

// The lines of a table that are not yet taken, from a stream. A row may span several, so it holds
// at least kMaxLineBytes of them, or all.
class TextWindow {
 public:
  TextWindow(const std::string& path, const InputOptions& options);

  const std::string& file_name() const noexcept { return reader_.name(); }
  // Reads on if need be, which ends the life of all views of the lines.
  Lines& lines();
  // Whether those are all that the table has left.
  bool is_whole() const noexcept { return is_at_end_; }
  // False at the end of the table. The row is valid until the next call.
  bool take_row(const Dialect& dialect, Row& row);

 private:
  void append(const LineBlock& block);

  BlockReader reader_;
  std::string buffer_;
  Lines lines_;
  bool is_first_ = true;
  bool is_at_end_ = false;
  bool has_unicode_line_ends_ = false;
};

}  // namespace minlex::table
