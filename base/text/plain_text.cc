// is_plain_text() accepts only characters of one or two bytes, so it can decide by looking at each
// byte together with the next one. It tests sixteen such pairs at a time, without branching on
// them.

#include "base/text/internal/plain_text.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/internal/utf8.h"

namespace minlex {
namespace {

// Vectors of sixteen bytes, which the compiler supports on any processor. A comparison sets all
// bits of each byte for which it holds.
using Bytes = std::uint8_t __attribute__((vector_size(16)));
using ByteMask = std::int8_t __attribute__((vector_size(16)));

// Tests low <= byte <= high for each byte. The bytes are shifted so that `low` becomes the least
// signed value, and one signed comparison then tests both bounds.
ByteMask within(Bytes bytes, int low, int high) {
  const auto shifted = reinterpret_cast<ByteMask>(bytes + static_cast<std::uint8_t>(0x80 - low));
  return shifted < static_cast<std::int8_t>(high - low - 0x7F);
}

// Tests each of the 16 bytes at `text` together with the byte after it.
ByteMask are_plain_pairs(const char* text) {
  Bytes byte;
  Bytes next;
  std::memcpy(&byte, text, sizeof(byte));
  std::memcpy(&next, text + 1, sizeof(next));
  const ByteMask ends_character =
      within(byte, 0x20, 0x7E) | within(byte, 0x80, 0xBF) | (byte == '\n') | (byte == '\r');
  // The first two terms are the lead bytes of U+00C0 to U+02FF and U+03C0 to U+047F. The third term
  // is U+0390 to U+03BF and U+0490 to U+04BF.
  const ByteMask starts_letter = within(byte, 0xC3, 0xCB) | within(byte, 0xCF, 0xD1) |
                                 (((byte == 0xCE) | (byte == 0xD2)) & within(next, 0x90, 0xBF));
  const ByteMask continues = within(next, 0x80, 0xBF);
  return (ends_character & ~continues) | (starts_letter & continues);
}

}  // namespace

bool may_need_normalizing(std::string_view bytes) noexcept {
  std::uint8_t found = 0;
  for (const char next : bytes) {
    const auto byte = static_cast<std::uint8_t>(next);
    // These are the lead bytes of U+0300 to U+03BF, and of everything from U+0480 on.
    found |= (byte >= 0xCC && byte <= 0xCE) || byte >= 0xD2 ? 1 : 0;
  }
  return found != 0;
}

bool is_plain_text(std::string_view text) noexcept {
  if (!text.empty() && is_utf8_continuation(text.front())) return false;
  ByteMask plain = ~ByteMask{};
  for (; text.size() > sizeof(Bytes); text.remove_prefix(sizeof(Bytes))) {
    plain &= are_plain_pairs(text.data());
  }
  // Pad the last bytes with spaces, which are plain.
  std::array<char, sizeof(Bytes) + 1> rest{};
  rest.fill(' ');
  text.copy(rest.data(), text.size());
  plain &= are_plain_pairs(rest.data());

  std::array<std::uint64_t, 2> halves{};
  std::memcpy(halves.data(), &plain, sizeof(plain));
  return (halves[0] & halves[1]) == UINT64_MAX;
}

}  // namespace minlex
