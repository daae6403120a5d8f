#pragma once

#include <cstddef>
#include <cstdint>

// The scripts of the characters that make up words.
namespace minlex {

// One of the constants below, or a number for each script. The scripts that Japanese mixes inside
// a word count as one.
using Script = std::uint16_t;
inline constexpr std::size_t kScriptCount = 512;

inline constexpr Script kNotInWords = 0;  // Emoji are among these.
inline constexpr Script kOnlyInside = 1;  // A mark or a joiner, which needs a letter before it.
inline constexpr Script kAnyScript = 2;   // A digit, or a letter such as µ that scripts share.
inline constexpr Script kLatin = 3;

Script wide_script_of(char32_t c);

inline Script script_of(char32_t c) {
  if (c >= 0x80) return wide_script_of(c);
  if ((c | 0x20U) - 'a' < 26) return kLatin;
  return c - '0' < 10 ? kAnyScript : kNotInWords;
}

}  // namespace minlex
