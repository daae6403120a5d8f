#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "minlex/case_rules.h"

// The case and the accents of letters, as fuzzy search and spelling need them.
namespace minlex {

struct Letter {
  // The simple case mappings, which map one character to one character.
  char32_t lower = 0;
  char32_t upper = 0;
  // The letter without its accents, in the same case, or kOnlyAccent if it is itself an accent.
  char32_t bare = 0;
};
inline constexpr char32_t kOnlyAccent = 0x7FFFFFFF;

// A cache of look_up_letter() for the characters that take one or two bytes in UTF-8, which include
// the alphabets of Europe and the Middle East.
using LetterTable = std::array<Letter, 0x800>;
LetterTable make_letter_table();
Letter look_up_letter(char32_t c);

inline const LetterTable& letter_table() {
  static const LetterTable table = make_letter_table();
  return table;
}

[[gnu::always_inline]] inline Letter letter(char32_t c) {
  if (c < 0x80) {
    const char32_t case_bit = (c | 0x20U) - 'a' < 26 ? 0x20 : 0;
    return {c | case_bit, c & ~case_bit, c};
  }
  return c < std::tuple_size_v<LetterTable> ? letter_table()[c] : look_up_letter(c);
}

inline bool is_upper(char32_t c) { return letter(c).lower != c; }
inline bool is_greek(char32_t c) noexcept { return c >= U'Ά' && c <= U'ώ'; }
bool is_digit(char32_t c);
// Returns whether `c` is a letter, a digit, a combining mark, or a joiner or soft hyphen that may
// stand inside a word.
bool is_word_character(char32_t c);

// The pattern of capitals in a word.
enum class Shape : std::uint8_t {
  kLower,       // word, 4x4
  kTitle,       // Word
  kUpper,       // WORD, WORD'S
  kMixed,       // iPod
  kMixedTitle,  // McCoy
};
Shape shape_of(std::string_view word);

// Returns whether `word` is in capitals and starts with a Greek one.
bool is_in_greek_capitals(std::string_view word);

// Changes the case of words. Bytes that are not UTF-8 stay as they are.
struct Casing {
  CaseRules rules = CaseRules::kUsual;

  bool is_turkic() const noexcept { return rules == CaseRules::kTurkic; }
  char32_t lower(char32_t c) const { return c == 'I' && is_turkic() ? U'ı' : letter(c).lower; }
  char32_t upper(char32_t c) const { return c == 'i' && is_turkic() ? U'İ' : letter(c).upper; }

  // As shape_of(), except that a Dutch word such as IJzer is in title case.
  Shape shape(std::string_view word) const;

  std::string lower(std::string_view word) const;
  std::string upper(std::string_view word) const;
  // These two change only the first character, or a Dutch ij.
  std::string capitalized(std::string_view word) const;
  std::string uncapitalized(std::string_view word) const;
};

}  // namespace minlex
