// The rules are applied here, on ICU's data, because ICU's own BreakIterator does not fit a scan:
// it must be given the whole text, and it departs from the default rules in ways that change
// between its releases. The comments give the rules' numbers in UAX #29.

#include "base/text/internal/word_boundaries.h"

#include <unicode/uchar.h>

#include <algorithm>
#include <array>

#include "base/internal/utf8.h"

namespace minlex {
namespace {

// A set of values of the Word_Break property, with a bit for each.
using WordClasses = std::uint32_t;

constexpr WordClasses kLineEnds = (1U << U_WB_CR) | (1U << U_WB_LF) | (1U << U_WB_NEWLINE);
constexpr WordClasses kAttached = (1U << U_WB_EXTEND) | (1U << U_WB_FORMAT) | (1U << U_WB_ZWJ);
constexpr WordClasses kHebrew = 1U << U_WB_HEBREW_LETTER;
constexpr WordClasses kLetters = (1U << U_WB_ALETTER) | kHebrew;
constexpr WordClasses kDigits = 1U << U_WB_NUMERIC;
constexpr WordClasses kKatakana = 1U << U_WB_KATAKANA;
constexpr WordClasses kConnectors = 1U << U_WB_EXTENDNUMLET;
constexpr WordClasses kApostrophe = 1U << U_WB_SINGLE_QUOTE;
constexpr WordClasses kWithinBoth = (1U << U_WB_MIDNUMLET) | kApostrophe;
constexpr WordClasses kFlagLetters = 1U << U_WB_REGIONAL_INDICATOR;
constexpr WordClasses kSpaces = 1U << U_WB_WSEGSPACE;
constexpr WordClasses kAlphanumerics = kLetters | kDigits;

struct Neighbours {
  WordClasses before;
  WordClasses after;
};

// No boundary lies between these.
constexpr auto kJoinedPairs = std::to_array<Neighbours>({
    {kAlphanumerics, kAlphanumerics},                         // WB5, WB8 to WB10
    {kHebrew, kApostrophe},                                   // WB7a
    {kKatakana, kKatakana},                                   // WB13
    {kAlphanumerics | kKatakana | kConnectors, kConnectors},  // WB13a
    {kConnectors, kAlphanumerics | kKatakana},                // WB13b
});

// No boundary lies on either side of a character of `middle` between two of `outer`.
struct Infix {
  WordClasses outer;
  WordClasses middle;
};
constexpr auto kInfixes = std::to_array<Infix>({
    {kLetters, (1U << U_WB_MIDLETTER) | kWithinBoth},  // WB6, WB7
    {kHebrew, 1U << U_WB_DOUBLE_QUOTE},                // WB7b, WB7c
    {kDigits, (1U << U_WB_MIDNUM) | kWithinBoth},      // WB11, WB12
});

WordClasses look_up_word_class(char32_t c) {
  const int value =
      c >= kStrayByte ? 0 : u_getIntPropertyValue(static_cast<UChar32>(c), UCHAR_WORD_BREAK);
  return value < 32 ? 1U << static_cast<unsigned>(value) : 1U << U_WB_OTHER;
}

WordClasses word_class_of(char32_t c) {
  static const auto table = [] {
    std::array<WordClasses, 0x800> all{};
    for (char32_t each = 0; each < all.size(); ++each) all[each] = look_up_word_class(each);
    return all;
  }();
  return c < table.size() ? table[c] : look_up_word_class(c);
}

// Removes characters from one end of `text` up to one that is not attached to its predecessor
// (WB4), and returns that one's class, or the empty set if there is none.
WordClasses take_class(std::string_view& text, char32_t (*take)(std::string_view&) noexcept) {
  while (!text.empty()) {
    if (const WordClasses found = word_class_of(take(text)); (found & kAttached) == 0) return found;
  }
  return 0;
}

bool is_inside_character(std::string_view text, std::size_t offset) {
  if (!is_utf8_continuation(text[offset])) return false;
  for (std::size_t back = 1; back <= std::min<std::size_t>(offset, 3); ++back) {
    if (decode_utf8(text.substr(offset - back)).length > back) return true;
  }
  return false;
}

// Applies the rules from WB5 on. `after` is the class of the character that `right` follows.
bool are_joined(std::string_view left, WordClasses after, std::string_view right) {
  const WordClasses before = take_class(left, take_last_character);
  for (const Neighbours& pair : kJoinedPairs) {
    if ((before & pair.before) != 0 && (after & pair.after) != 0) return true;
  }
  for (const auto& [outer, middle] : kInfixes) {
    if ((before & outer) != 0 && (after & middle) != 0)
      return (take_class(right, take_character) & outer) != 0;
    if ((before & middle) != 0 && (after & outer) != 0)
      return (take_class(left, take_last_character) & outer) != 0;
  }
  if ((before & after & kFlagLetters) == 0) return false;
  bool is_odd = true;  // Two regional indicators make a flag (WB15, WB16).
  while (take_class(left, take_last_character) == kFlagLetters) is_odd = !is_odd;
  return is_odd;
}

}  // namespace

bool is_word_boundary(std::string_view text, std::size_t offset, std::size_t context) {
  if (offset == 0 || offset == text.size()) return true;  // WB1, WB2
  // These are the usual cases, and need no tables.
  const bool follows_word = is_ascii_alphanumeric(text[offset - 1]);
  const bool starts_word = is_ascii_alphanumeric(text[offset]);
  if (follows_word && starts_word) return false;
  if ((follows_word && text[offset] == ' ') || (starts_word && text[offset - 1] == ' '))
    return true;
  if (is_inside_character(text, offset)) return false;

  const std::size_t first = offset - std::min(offset, context);
  const std::string_view left = text.substr(first, offset - first);
  std::string_view right = text.substr(offset, context);
  const char32_t previous = last_character(left);
  const char32_t next = take_character(right);
  const WordClasses before = word_class_of(previous);
  const WordClasses after = word_class_of(next);
  if (((before | after) & kLineEnds) != 0) return previous != '\r' || next != '\n';  // WB3 to WB3b
  if (before == 1U << U_WB_ZWJ &&
      u_hasBinaryProperty(static_cast<UChar32>(next), UCHAR_EXTENDED_PICTOGRAPHIC) != 0)
    return false;                                                                 // WB3c
  if ((before & after & kSpaces) != 0 || (after & kAttached) != 0) return false;  // WB3d, WB4
  return !are_joined(left, after, right);
}

}  // namespace minlex
