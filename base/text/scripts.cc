#include "base/text/internal/scripts.h"

#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"

namespace minlex {
namespace {

Script look_up_script(char32_t c) {
  if (c >= kStrayByte || !is_word_character(c)) return kNotInWords;
  const auto code = static_cast<UChar32>(c);
  // Two variation selectors choose how an emoji looks, and one mark makes a digit a keycap.
  if (c == 0xFE0E || c == 0xFE0F || c == 0x20E3 ||
      u_hasBinaryProperty(code, UCHAR_EXTENDED_PICTOGRAPHIC) != 0)
    return kNotInWords;
  if (is_digit(c)) return kAnyScript;
  if ((U_GET_GC_MASK(code) & U_GC_L_MASK) == 0) return kOnlyInside;
  UErrorCode status = U_ZERO_ERROR;
  UScriptCode script = uscript_getScript(code, &status);
  if (script <= USCRIPT_INHERITED) return kAnyScript;
  if (script == USCRIPT_LATIN) return kLatin;
  if (script == USCRIPT_HIRAGANA || script == USCRIPT_KATAKANA) script = USCRIPT_HAN;
  return static_cast<Script>(std::min<std::size_t>(kLatin + script, kScriptCount - 1));
}

}  // namespace

Script wide_script_of(char32_t c) {
  static const auto table = [] {
    std::array<Script, std::tuple_size_v<LetterTable>> all{};
    for (char32_t each = 0; each < all.size(); ++each) all[each] = look_up_script(each);
    return all;
  }();
  return c < table.size() ? table[c] : look_up_script(c);
}

}  // namespace minlex
