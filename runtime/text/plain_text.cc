#include "runtime/text/plain_text.h"

#include <cstddef>
#include <cstdint>

namespace minlex {
namespace {

// Bitwise operators throughout, so that the loop below has no branch and is vectorized.
constexpr std::uint8_t within(std::uint8_t byte, std::uint8_t low, std::uint8_t high) {
  return static_cast<std::uint8_t>(byte - low) <= high - low ? 1 : 0;
}

constexpr std::uint8_t is_continuation(std::uint8_t byte) { return within(byte, 0x80, 0xBF); }

// 1 when `byte` may stand before `next`.
constexpr std::uint8_t is_plain_pair(std::uint8_t byte, std::uint8_t next) {
  const std::uint8_t ends_character = within(byte, 0x20, 0x7E) | is_continuation(byte) |
                                      within(byte, '\n', '\n') | within(byte, '\r', '\r');
  // U+00C0 to U+02FF, U+0388 to U+047F, and U+0490 to U+04BF.
  const std::uint8_t starts_letter = within(byte, 0xC3, 0xCB) | within(byte, 0xCF, 0xD1) |
                                     (within(byte, 0xCE, 0xCE) & within(next, 0x88, 0xBF)) |
                                     (within(byte, 0xD2, 0xD2) & within(next, 0x90, 0xBF));
  const std::uint8_t continues = is_continuation(next);
  return (ends_character & (continues ^ 1U)) | (starts_letter & continues);
}

}  // namespace

bool is_plain_text(std::string_view text) noexcept {
  if (text.empty()) return true;
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::uint8_t plain = is_plain_pair(' ', bytes[0]) & is_plain_pair(bytes[text.size() - 1], ' ');
  for (std::size_t i = 1; i < text.size(); ++i) plain &= is_plain_pair(bytes[i - 1], bytes[i]);
  return plain != 0;
}

}  // namespace minlex
