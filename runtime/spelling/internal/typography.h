#pragma once

#include <string>
#include <string_view>

#include "base/internal/utf8.h"

// The characters with which people and typesetters write the same word in other ways.
namespace minlex::spelling {

inline bool is_apostrophe(char32_t c) {
  return c == '\'' || c == U'’' || c == U'‘' || c == U'ʼ' || c == U'′' || c == U'´' || c == U'＇';
}
inline bool is_hyphen(char32_t c) { return c == '-' || c == U'‐' || c == U'‑'; }
inline bool is_blank(char32_t c) {
  return c <= ' ' || c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000 ||
         is_unicode_line_end(c);
}

// Returns the word with its ligatures spelt out, and without the marks that only help a reader:
// stress in Cyrillic, and the vowel points of Hebrew and Arabic.
std::string with_plain_letters(std::string_view word);
// Returns false if with_plain_letters() would change nothing. It is much quicker.
bool may_have_ornaments(std::string_view word);

// Returns the word with ASCII's apostrophes and hyphens, and without soft hyphens and word joiners.
std::string with_plain_punctuation(std::string_view word);

}  // namespace minlex::spelling
