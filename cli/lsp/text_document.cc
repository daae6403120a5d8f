#include "cli/lsp/text_document.h"

#include <algorithm>

#include "base/internal/utf8.h"

namespace minlex::cli {
namespace {

unsigned utf16_size(char32_t c) { return c >= 0x10000 && c < kStrayByte ? 2 : 1; }

}  // namespace

void TextDocument::replace(std::size_t start, std::size_t end, std::string_view text) {
  text_.replace(start, std::max(start, end) - start, text);
  last_offset_ = 0;
  last_position_ = {};
  line_starts_ = {0};
  for (std::size_t at = 0; at < text_.size(); ++at) {
    if (text_[at] == '\n' || (text_[at] == '\r' && text_[at + 1] != '\n'))
      line_starts_.push_back(at + 1);
  }
}

std::size_t TextDocument::offset_of(Position position) const {
  if (position.line >= line_starts_.size()) return text_.size();
  std::string_view rest = std::string_view(text_).substr(line_starts_[position.line]);
  for (std::uint64_t column = 0;
       column < position.column && !rest.empty() && rest.front() != '\n' && rest.front() != '\r';)
    column += utf16_size(take_character(rest));
  return text_.size() - rest.size();
}

Position TextDocument::position_of(std::size_t offset) const {
  const auto line = static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, offset) -
                                             line_starts_.begin() - 1);
  if (line != last_position_.line || offset < last_offset_) {
    last_offset_ = line_starts_[line];
    last_position_ = {line, 0};
  }
  for (std::string_view rest = std::string_view(text_).substr(last_offset_, offset - last_offset_);
       !rest.empty();)
    last_position_.column += utf16_size(take_character(rest));
  last_offset_ = offset;
  return last_position_;
}

}  // namespace minlex::cli
