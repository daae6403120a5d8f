#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace minlex::cli {

// Both count from 0. A column counts UTF-16 code units, so an emoji takes two.
struct Position {
  std::uint64_t line = 0;
  std::uint64_t column = 0;
};

// The text of an editor's buffer, in UTF-8. LF, CR LF and CR end a line.
class TextDocument {
 public:
  const std::string& text() const noexcept { return text_; }
  void replace(std::size_t start, std::size_t end, std::string_view text);

  // A position past the end of its line or of the text stands for that end.
  std::size_t offset_of(Position position) const;
  // It is quickest when each offset is a little after the last.
  Position position_of(std::size_t offset) const;

 private:
  std::string text_;
  std::vector<std::size_t> line_starts_{0};
  mutable std::size_t last_offset_ = 0;
  mutable Position last_position_;
};

}  // namespace minlex::cli
