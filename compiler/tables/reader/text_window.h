#pragma once

#include <string>

#include "compiler/input/internal/block_reader.h"
#include "compiler/tables/reader/rows.h"

namespace minlex::table {

// A sliding window over the unread lines of a table. A row may span several lines, so the window
// holds at least kMaxLineBytes of text, or all that is left.
class TextWindow {
 public:
  TextWindow(const std::string& path, const InputOptions& options);

  const std::string& file_name() const noexcept { return reader_.name(); }
  // Returns the unread lines. It may read more of the file, which invalidates all earlier views of
  // them.
  Lines& lines();
  // Whether the window holds all the remaining lines of the table.
  bool is_whole() const noexcept { return is_at_end_; }
  // Takes the next row, which is valid until the next call. Returns false at the end of the table.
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
