#include "base/text/internal/letters.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <cassert>

#include "base/internal/utf8.h"

namespace minlex {
namespace {

// Returns whether `c` is a mark that writers often leave out: a diacritic, or a vowel point of
// Hebrew or Arabic. The vowel signs of Indic scripts and the voicing marks of kana make a different
// letter, so they do not count.
bool is_accent(UChar32 c) {
  return u_charType(c) == U_NON_SPACING_MARK &&
         (c < 0x700 || (c >= 0x1AB0 && c <= 0x1AFF) || (c >= 0x1DC0 && c <= 0x1DFF) ||
          (c >= 0xFE20 && c <= 0xFE2F));
}

char32_t without_accents(UChar32 c) {
  // Unicode has no decompositions for the letters with a stroke or for the dotless i.
  constexpr std::u32string_view kStroked = U"łŁøØđĐħĦŧŦı";
  constexpr std::u32string_view kUnstroked = U"lLoOdDhHtTi";
  if (is_accent(c)) return kOnlyAccent;
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* nfd = icu::Normalizer2::getNFDInstance(status);
  icu::UnicodeString parts;
  if (nfd != nullptr && nfd->getDecomposition(c, parts) != 0 &&
      is_accent(parts.char32At(parts.length() - 1))) {
    c = parts.char32At(0);
  }
  const std::size_t stroked = kStroked.find(static_cast<char32_t>(c));
  return stroked == std::u32string_view::npos ? static_cast<char32_t>(c) : kUnstroked[stroked];
}

// Returns `word` with `map` applied to each character. A character's length in bytes may change.
std::string map_characters(std::string_view word, const auto& map) {
  std::string result(word);
  std::array<char, 4> bytes{};
  for (std::size_t at = 0; !word.empty();) {
    // The result from `at` on is still a copy of the rest of the word.
    assert(result.size() - at == word.size());
    const std::size_t left = word.size();
    const char32_t old = take_character(word);
    const char32_t changed = map(old);
    if ((old | changed) < 0x80) {
      result[at++] = static_cast<char>(changed);
      continue;
    }
    const std::string_view text(bytes.data(), write_utf8(changed, bytes.data()));
    if (changed != old) result.replace(at, left - word.size(), text);
    at += text.size();
  }
  return result;
}

std::string map_first_character(std::string_view word, const auto& map) {
  if (word.empty()) return {};
  const char32_t first = map(take_character(word));
  return to_utf8(first).append(word);
}

}  // namespace

Letter look_up_letter(char32_t c) {
  if (c >= kStrayByte) return {c, c, c};
  // The scripts from Samaritan to Myanmar, and those of East Asia, have neither case nor accents.
  if ((c >= 0x800 && c < 0x10A0) || (c >= 0x1100 && c < 0x1200) || (c >= 0x3400 && c < 0xA000) ||
      (c >= 0xAC00 && c < 0xD800))
    return {c, c, c};
  const auto code = static_cast<UChar32>(c);
  return {static_cast<char32_t>(u_tolower(code)), static_cast<char32_t>(u_toupper(code)),
          without_accents(code)};
}

LetterTable make_letter_table() {
  LetterTable table;
  for (char32_t c = 0; c < table.size(); ++c) table[c] = look_up_letter(c);
  return table;
}

bool is_digit(char32_t c) {
  return c < 0x80 ? c - '0' < 10 : u_isdigit(static_cast<UChar32>(c)) != 0;
}

bool is_word_character(char32_t c) {
  if (c < 0x80) return c - '0' < 10 || (c | 0x20U) - 'a' < 26;
  constexpr std::uint32_t kCategories = U_GC_L_MASK | U_GC_M_MASK | U_GC_ND_MASK;
  return c == 0xAD || c == 0x200C || c == 0x200D || c == 0x2060 ||
         (U_GET_GC_MASK(static_cast<UChar32>(c)) & kCategories) != 0;
}

Shape shape_of(std::string_view word) {
  const bool starts_upper = !word.empty() && is_upper(first_character(word));
  std::size_t capitals = 0;
  bool has_lower = false;
  while (!word.empty()) {
    const char32_t c = take_character(word);
    const Letter cases = letter(c);
    capitals += cases.lower != c ? 1 : 0;
    has_lower |= cases.lower == c && cases.upper != c;
  }
  if (capitals == 0) return Shape::kLower;
  if (capitals == 1 && starts_upper) return Shape::kTitle;
  if (!has_lower) return Shape::kUpper;
  return starts_upper ? Shape::kMixedTitle : Shape::kMixed;
}

bool is_in_greek_capitals(std::string_view word) {
  return !word.empty() && is_greek(first_character(word)) && shape_of(word) == Shape::kUpper;
}

Shape Casing::shape(std::string_view word) const {
  const bool starts_with_ij = rules == CaseRules::kDutch && word.starts_with("IJ");
  return shape_of(starts_with_ij && word.size() > 2 ? word.substr(1) : word);
}

std::string Casing::lower(std::string_view word) const {
  return map_characters(word, [this](char32_t c) { return lower(c); });
}

std::string Casing::upper(std::string_view word) const {
  return map_characters(word, [this](char32_t c) { return upper(c); });
}

std::string Casing::capitalized(std::string_view word) const {
  if (rules == CaseRules::kDutch && word.starts_with("ij"))
    return "IJ" + std::string(word.substr(2));
  return map_first_character(word, [this](char32_t c) { return upper(c); });
}

std::string Casing::uncapitalized(std::string_view word) const {
  if (rules == CaseRules::kDutch) {
    if (word.starts_with("IJ")) return "ij" + std::string(word.substr(2));
    if (word.starts_with("Ij")) return std::string(word);  // No word is capitalized like this.
  }
  return map_first_character(word, [this](char32_t c) { return lower(c); });
}

}  // namespace minlex
