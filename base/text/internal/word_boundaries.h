#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace minlex {

constexpr bool is_ascii_alphanumeric(char byte) noexcept {
  const auto c = static_cast<std::uint8_t>(byte);
  return (static_cast<unsigned>(((c | 0x20U) - 'a') < 26) |
          static_cast<unsigned>((c - 0x30U) < 10)) != 0;
}

// Returns whether `offset` is a word boundary of `text`, by the default rules of UAX #29, "Unicode
// Text Segmentation". It reads at most `context` bytes to either side. A byte that is not UTF-8
// counts as a character of no class, and no boundary lies inside a character.
bool is_word_boundary(std::string_view text, std::size_t offset, std::size_t context);

}  // namespace minlex
