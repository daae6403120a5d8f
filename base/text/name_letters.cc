#include "base/text/internal/name_letters.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <array>
#include <utility>

#include "base/text/internal/folding.h"

namespace minlex {
namespace {

bool has_category(char32_t c, std::uint32_t mask) {
  return (U_GET_GC_MASK(static_cast<UChar32>(c)) & mask) != 0;
}

bool is_invisible(char32_t c) {
  constexpr char32_t kTatweel = 0x640;
  constexpr char32_t kZeroWidthSpace = 0x200B;
  return c == kTatweel ||
         (c != kZeroWidthSpace &&
          u_hasBinaryProperty(static_cast<UChar32>(c), UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0);
}

// The voicing marks of kana count as accents here, so that a voiced kana is one letter.
bool is_voicing_mark(char32_t c) { return c == 0x3099 || c == 0x309A; }

// Unicode takes the apostrophes of Hawaiʻi and of transliterated Arabic for letters.
bool is_name_separator(char32_t c) {
  if (c >= 0x2B9 && c <= 0x2FF) return true;
  return !has_category(c, U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK) &&
         !(stands_alone(c) && has_category(c, U_GC_SO_MASK | U_GC_CN_MASK));
}

// Appends a letter as it is typed on a keyboard that lacks it. Unicode decomposes none of these.
void append_plain(char32_t letter, std::u32string& letters) {
  constexpr auto kPlain = std::to_array<std::pair<char32_t, std::u32string_view>>({{U'æ', U"ae"},
                                                                                   {U'œ', U"oe"},
                                                                                   {U'þ', U"th"},
                                                                                   {U'ð', U"d"},
                                                                                   {U'ŋ', U"n"},
                                                                                   {U'ə', U"e"},
                                                                                   {U'ǝ', U"e"},
                                                                                   {U'ɛ', U"e"},
                                                                                   {U'ɔ', U"o"},
                                                                                   {U'ɓ', U"b"},
                                                                                   {U'ɗ', U"d"},
                                                                                   {U'ɖ', U"d"},
                                                                                   {U'ƙ', U"k"},
                                                                                   {U'ƴ', U"y"},
                                                                                   {U'ɨ', U"i"},
                                                                                   {U'ʉ', U"u"},
                                                                                   {U'ɲ', U"n"},
                                                                                   {U'ƒ', U"f"}});
  // Persian writes two letters differently from Arabic, and two more are often typed as others.
  constexpr std::u32string_view kVariants = U"\u06CC\u06A9\u0649\u0629";
  constexpr std::u32string_view kUsual = U"\u064A\u0643\u064A\u0647";
  if (const std::size_t variant = kVariants.find(letter); variant != std::u32string_view::npos)
    letter = kUsual[variant];
  if (is_voicing_mark(letter)) return;
  for (const auto& [special, plain] : kPlain) {
    if (letter != special) continue;
    letters += plain;
    return;
  }
  const bool is_katakana = letter >= U'ァ' && letter <= U'ヶ';
  letters += is_katakana ? letter - U'ァ' + U'ぁ' : letter;
}

void look_up_name_letters(char32_t c, std::u32string& letters) {
  letters.clear();
  if (is_invisible(c)) return;
  // A symbol is not decomposed, or the TM of a trade mark would join the word before it.
  if (has_category(c, U_GC_S_MASK) && !stands_alone(c)) {
    letters = U" ";
    return;
  }
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* nfkd = icu::Normalizer2::getNFKDInstance(status);
  icu::UnicodeString parts;
  if (nfkd == nullptr || nfkd->getDecomposition(static_cast<UChar32>(c), parts) == 0)
    parts = static_cast<UChar32>(c);
  for (std::int32_t at = 0; at < parts.length(); at = parts.moveIndex32(at, 1)) {
    for (const char32_t folded : Folding{true, true}(static_cast<char32_t>(parts.char32At(at))))
      append_plain(is_name_separator(folded) ? ' ' : folded, letters);
  }
}

}  // namespace

bool is_combining_mark(char32_t c) {
  return c >= 0x300 && c < kStrayByte && has_category(c, U_GC_M_MASK);
}

std::u32string_view name_letters_of(char32_t c, std::u32string& scratch) {
  static const auto table = [] {
    std::array<std::u32string, std::tuple_size_v<LetterTable>> all;
    for (char32_t each = 0; each < all.size(); ++each) look_up_name_letters(each, all[each]);
    return all;
  }();
  if (c < table.size()) return table[c];
  if (c >= kStrayByte) return U" ";
  const bool is_ideograph = c >= 0x4E00 && c < 0xA000;
  if (is_ideograph) return scratch.assign(1, c);
  look_up_name_letters(c, scratch);
  return scratch;
}

}  // namespace minlex
