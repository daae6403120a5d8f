#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <string>
#include <string_view>

#include "base/internal/utf8.h"
#include "minlex/matches.h"

namespace minlex {

// Tracks the line and the column while moving forward through a text.
class TextPosition {
 public:
  explicit TextPosition(std::string_view text) : text_(text) {}

  // Returns the word of `size` bytes at `offset`, with its position. `offset` must not be less than
  // in the previous call.
  Misspelling locate(std::size_t offset, std::size_t size) {
    assert(offset >= at_.offset);
    std::string_view rest = text_.substr(at_.offset, offset - at_.offset);
    if (const std::size_t last = rest.rfind('\n');
        last != std::string_view::npos && rest.find('\r') == std::string_view::npos) {
      at_.line += static_cast<std::uint64_t>(std::ranges::count(rest, '\n'));
      at_.column = 1;
      rest.remove_prefix(last + 1);
    }
    while (!rest.empty()) {
      const char32_t c = take_character(rest);
      const bool ends_line = c == '\n' || (c == '\r' && !rest.starts_with('\n'));
      at_.line += ends_line ? 1 : 0;
      at_.column = ends_line ? 1 : at_.column + 1;
    }
    at_.offset = offset;
    at_.word = text_.substr(offset, size);
    return at_;
  }

 private:
  std::string_view text_;
  Misspelling at_{.line = 1, .column = 1};
};

}  // namespace minlex
