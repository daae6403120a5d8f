#include "runtime/spelling/internal/typography.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/text/internal/letters.h"

namespace minlex::spelling {
namespace {

// Returns the letters that `c` stands for, or nothing if it stands only for itself.
std::string_view plain_letters_of(char32_t c) {
  constexpr auto kLigatures =
      std::to_array<std::string_view>({"ff", "fi", "fl", "ffi", "ffl", "st", "st"});
  if (c - U'ﬀ' < kLigatures.size()) return kLigatures[c - U'ﬀ'];
  switch (c) {
    case U'ĳ':
      return "ij";
    case U'Ĳ':
      return "IJ";
    case U'ѐ':
      return "е";
    case U'ѝ':
      return "и";
    case U'Ѐ':
      return "Е";
    case U'Ѝ':
      return "И";
    default:
      return {};
  }
}

bool is_reading_aid(char32_t c, char32_t base) {
  if (c == 0x300 || c == 0x301)
    return std::u32string_view(U"аеёєиіїоуъыэюяр").find(letter(base).lower) !=
           std::u32string_view::npos;
  const bool is_hebrew_point = c >= 0x591 && c <= 0x5C7 && letter(c).bare == kOnlyAccent;
  return is_hebrew_point || (c >= 0x64B && c <= 0x652) || c == 0x670 || c == 0x640;
}

}  // namespace

std::string with_plain_letters(std::string_view word) {
  std::string plain;
  for (char32_t base = 0; !word.empty();) {
    const char32_t c = take_character(word);
    if (is_reading_aid(c, base)) continue;
    if (letter(c).bare != kOnlyAccent) base = c;
    const std::string_view letters = plain_letters_of(c);
    letters.empty() ? append_utf8(c, plain) : void(plain += letters);
  }
  return plain;
}

bool may_have_ornaments(std::string_view word) {
  for (word.remove_prefix(ascii_prefix_size(word)); !word.empty();) {
    const char32_t c = take_character(word);
    if (c == 0x300 || c == 0x301 || (c >= 0x591 && c <= 0x670) || !plain_letters_of(c).empty())
      return true;
  }
  return false;
}

std::string with_plain_punctuation(std::string_view word) {
  std::string plain;
  while (!word.empty()) {
    char32_t c = take_character(word);
    if (is_apostrophe(c)) c = '\'';
    if (is_hyphen(c)) c = '-';
    if (c != 0xAD && c != 0x2060) append_utf8(c, plain);
  }
  return plain;
}

}  // namespace minlex::spelling
