#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/text/internal/letters.h"
#include "minlex/dictionary.h"
#include "runtime/spelling/internal/conversion.h"
#include "runtime/spelling/internal/rules.h"
#include "runtime/spelling/word_tree.h"

namespace minlex::spelling {

// A dictionary with its spelling sections opened. Immutable.
struct Language {
  // What a byte of a word may call for. One pass over a word tells which rules can be skipped.
  static constexpr std::uint8_t kCapital = 1;
  static constexpr std::uint8_t kBeyondAscii = 2;
  static constexpr std::uint8_t kMayNormalize = 4;
  static constexpr std::uint8_t kMayConvert = 8;
  static constexpr std::uint8_t kMayBreak = 16;

  explicit Language(const Dictionary& dictionary);

  std::uint8_t classes_in(std::string_view word) const noexcept {
    std::uint8_t classes = 0;
    for (const char byte : word) classes |= byte_classes[static_cast<std::uint8_t>(byte)];
    return classes;
  }
  // `word` as the dictionary would store it: normalized, converted, and without what is ignored.
  std::string stored_form(std::string_view word) const;
  // 0 for a spelling without marks.
  Traits marks_of(std::string_view word) const;

  Dictionary words;
  Rules rules;
  Casing casing;
  Conversion input;
  Conversion output;
  Conversion removal;
  // A file need not have either.
  std::optional<Dictionary> marks;
  std::optional<Dictionary> compounds;
  std::array<std::uint8_t, 256> byte_classes{};
};

// In their stored form.
struct PersonalWords {
  WordTree added;
  WordTree forbidden;
};

}  // namespace minlex::spelling
