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

// A dictionary together with its decoded spelling sections. It is immutable after construction.
struct Language {
  // Byte classes, as bits. Each says that a word with such a byte may need some processing, so one
  // pass over a word tells which rules can be skipped.
  static constexpr std::uint8_t kCapital = 1;
  static constexpr std::uint8_t kBeyondAscii = 2;
  static constexpr std::uint8_t kMayNormalize = 4;
  static constexpr std::uint8_t kMayConvert = 8;
  static constexpr std::uint8_t kMayBreak = 16;

  explicit Language(const Dictionary& dictionary);

  // Returns the union of the classes of the word's bytes.
  std::uint8_t classes_in(std::string_view word) const noexcept {
    std::uint8_t classes = 0;
    for (const char byte : word) classes |= byte_classes[static_cast<std::uint8_t>(byte)];
    return classes;
  }
  // Returns the word's stored form, which is how the dictionary would hold it: normalized,
  // converted by the ICONV rules, and without the IGNORE characters.
  std::string stored_form(std::string_view word) const;
  // Returns the traits that the marks record for this spelling, or 0 if they have none.
  Traits marks_of(std::string_view word) const;

  Dictionary words;
  Rules rules;
  Casing casing;
  Conversion input;    // ICONV.
  Conversion output;   // OCONV.
  Conversion removal;  // IGNORE.
  // These nested dictionaries are both optional. The marks map spellings to their traits, and the
  // compounds accept the allowed sequences of parts.
  std::optional<Dictionary> marks;
  std::optional<Dictionary> compounds;
  std::array<std::uint8_t, 256> byte_classes{};
};

// The words that a user has added or forbidden, in their stored form.
struct PersonalWords {
  WordTree added;
  WordTree forbidden;
};

}  // namespace minlex::spelling
