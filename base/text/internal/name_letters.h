#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/internal/utf8.h"

// Cuts the names of records, and queries for them, into words of folded letters. Folding removes
// case, accents, ligatures and compatibility forms, one character at a time, so that each letter
// can be traced back to its place in the text.
namespace minlex {

// Returns whether a folded letter is a word by itself. Chinese and Japanese are written without
// spaces, so their characters are, and so are emoji.
constexpr bool stands_alone(char32_t letter) noexcept {
  return (letter >= 0x3000 && letter < 0xA000) || (letter >= 0xF900 && letter < 0xFB00) ||
         (letter >= 0x1F000 && letter < 0x40000);
}

// Returns the letters that a character outside ASCII folds to, with a space for each separator.
// There are none for an accent or an invisible character. The result is a view of a table or of
// `scratch`.
std::u32string_view name_letters_of(char32_t c, std::u32string& scratch);

bool is_combining_mark(char32_t c);

struct NameLetter {
  char32_t letter;
  bool follows_separator;  // The first letter of a text counts as one that does.
  bool starts_word;
  // The bytes of the character that it comes from, with any accents that follow.
  std::size_t start;
  std::size_t end;
};

// Calls `use` with each NameLetter of the text, until that returns false.
void for_each_name_letter(std::string_view text, const auto& use) {
  std::u32string scratch;
  std::u32string next_scratch;
  bool follows_separator = true;
  bool follows_word = true;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t start = text.size() - rest.size();
    char32_t c = take_character(rest);
    for (std::string_view after = rest;
         !after.empty() && (after.front() & 0x80) != 0 &&
         name_letters_of(take_character(after), next_scratch).empty();)
      rest = after;
    const auto give = [&](char32_t letter) {
      if (letter == ' ') return follows_separator = follows_word = true;
      const bool is_alone = stands_alone(letter);
      const NameLetter next{letter, follows_separator, follows_word || is_alone, start,
                            text.size() - rest.size()};
      follows_separator = false;
      follows_word = is_alone;
      return use(next);
    };
    if (c < 0x80) [[likely]] {
      if (c - '0' >= 10) c = (c | 0x20U) - 'a' < 26 ? c | 0x20U : ' ';
      if (!give(c)) return;
    } else {
      for (const char32_t letter : name_letters_of(c, scratch)) {
        if (!give(letter)) return;
      }
    }
  }
}

}  // namespace minlex
