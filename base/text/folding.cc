#include "base/text/internal/folding.h"

#include <unicode/unistr.h>

#include <algorithm>

#include "base/internal/utf8.h"

namespace minlex {
namespace {

Folded look_up_case_folding(char32_t c) {
  // Full folding would turn İ into i and a combining dot, which nobody types.
  if (c == U'İ') return {{'i'}, 1};
  icu::UnicodeString text(static_cast<UChar32>(c));
  std::array<UChar32, 3> characters{};
  UErrorCode status = U_ZERO_ERROR;
  Folded folded;
  folded.size = static_cast<std::uint32_t>(
      std::min(text.foldCase().toUTF32(characters.data(), characters.size(), status), 3));
  std::ranges::copy(characters, folded.characters.begin());
  return folded;
}

Folded fold_case(char32_t c) {
  static const auto table = [] {
    std::array<Folded, std::tuple_size_v<LetterTable>> all;
    for (char32_t each = 0; each < all.size(); ++each) all[each] = look_up_case_folding(each);
    return all;
  }();
  return c < table.size() ? table[c] : look_up_case_folding(c);
}

}  // namespace

Folded Folding::fold_wide(char32_t c) const {
  if (c >= kStrayByte || is_unfolded(c)) return {{c}, 1};
  if (ignore_accents || (case_rules == CaseRules::kGreek && is_greek(c))) c = letter(c).bare;
  if (c == kOnlyAccent) return {};
  return ignore_case ? fold_case(c) : Folded{{c}, 1};
}

}  // namespace minlex
