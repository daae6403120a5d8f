#include "compiler/tables/reader/text_window.h"

#include <absl/strings/str_replace.h>

#include <cassert>
#include <utility>

#include "compiler/input/internal/lines.h"

namespace minlex::table {

TextWindow::TextWindow(const std::string& path, const InputOptions& options)
    : reader_(path, {.encoding = options.encoding, .as_words = true}) {}

Lines& TextWindow::lines() {
  if (is_at_end_ || lines_.text.size() >= kMaxLineBytes) return lines_;
  assert(lines_.text.size() <= buffer_.size());
  buffer_.erase(0, buffer_.size() - lines_.text.size());
  for (LineBlock block; !is_at_end_ && buffer_.size() < kMaxLineBytes * 3 / 2;) {
    is_at_end_ = !reader_.next(block);
    if (!is_at_end_) append(block);
  }
  lines_.text = buffer_;
  return lines_;
}

bool TextWindow::take_row(const Dialect& dialect, Row& row) {
  while (!table::take_row(lines(), dialect, row)) {
    if (is_at_end_) return false;
  }
  return true;
}

void TextWindow::append(const LineBlock& block) {
  if (block.text.empty()) return;
  if (std::exchange(is_first_, false)) {
    lines_.number = block.first_line;
    // A value may contain U+0085, U+2028 or U+2029, so these end rows only in a table that has no
    // ordinary line ends.
    std::string_view rest = block.text;
    take_line(rest);
    has_unicode_line_ends_ = rest.empty();
  }
  if (has_unicode_line_ends_) {
    buffer_ += absl::StrReplaceAll(std::string(block.text),
                                   {{"\u0085", "\n"}, {"\u2028", "\n"}, {"\u2029", "\n"}});
  } else if (block.ends_within_line) {
    refuse_long_line(block.file_name, block.first_line);
  } else {
    buffer_ += block.text;
  }
}

}  // namespace minlex::table
