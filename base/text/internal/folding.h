#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/text/internal/letters.h"

namespace minlex {

// What one character becomes when case or accents are ignored: none, or up to three characters.
struct Folded {
  const char32_t* begin() const noexcept { return characters.data(); }
  const char32_t* end() const noexcept { return characters.data() + size; }

  std::array<char32_t, 3> characters{};
  std::uint32_t size = 0;
};

// Returns whether a UTF-8 lead byte starts only characters that have neither case nor accents, and
// that nothing else folds to. These are the ideographs, kana and most of Hangul.
constexpr bool leads_unfolded_character(std::uint8_t byte) noexcept {
  return byte >= 0xE3 && byte <= 0xED && byte != 0xEA;
}

constexpr bool is_unfolded(char32_t c) noexcept {
  return c < 0x10000 && leads_unfolded_character(static_cast<std::uint8_t>(0xE0U | (c >> 12U)));
}

// Which differences between characters a query ignores.
struct Folding {
  bool is_active() const noexcept { return ignore_case || ignore_accents; }

  // Whether I becomes ı, so that ASCII does not fold to ASCII.
  bool has_dotless_i() const noexcept {
    return case_rules == CaseRules::kTurkic && ignore_case && !ignore_accents;
  }

  // Case is folded by Unicode's full mapping, so ß becomes ss, except that İ becomes a plain i.
  [[gnu::always_inline]] Folded operator()(char32_t c) const {
    if (has_dotless_i() && c == 'I') return {{U'ı'}, 1};
    if (c < 0x80) return {{ignore_case ? letter(c).lower : c}, 1};
    return is_active() ? fold_wide(c) : Folded{{c}, 1};
  }

  bool ignore_case = false;
  bool ignore_accents = false;
  CaseRules case_rules = CaseRules::kUsual;

 private:
  Folded fold_wide(char32_t c) const;
};

}  // namespace minlex
