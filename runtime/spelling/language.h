#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/internal/lazy.h"
#include "base/text/internal/letters.h"
#include "base/text/internal/scripts.h"
#include "minlex/dictionary.h"
#include "runtime/internal/changes.h"
#include "runtime/spelling/internal/conversion.h"
#include "runtime/spelling/internal/rules.h"
#include "runtime/spelling/morphology/morphology.h"
#include "runtime/spelling/word_tree.h"

namespace minlex::spelling {

using ScriptSet = std::bitset<kScriptCount>;
// Returns the scripts of the letters that the words start with.
ScriptSet scripts_in(const WordTree& words);

// A dictionary together with its decoded spelling sections. Any number of threads may share it.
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
  // Returns the word's own form, which is how the dictionary's source would write it: normalized,
  // converted by the ICONV rules, and without the IGNORE characters. The case rules work on it.
  std::string own_form(std::string_view word) const;
  // Returns the word's stored form, which is how the automata would hold it.
  std::string stored_form(std::string_view word) const { return stored_spelling(own_form(word)); }
  // These convert between those two forms, which differ only with kRespelt.
  std::string stored_spelling(std::string_view own) const {
    return rules.has(kRespelt) ? respelling.apply(own) : std::string(own);
  }
  std::string own_spelling(std::string_view stored) const {
    return rules.has(kRespelt) ? input.apply(stored) : std::string(stored);
  }
  // Returns the traits that the marks record for this spelling, or 0 if they have none.
  Traits marks_of(std::string_view word) const;
  // Returns null if the file has no affixes. They are read when they are first needed.
  const hunspell::Morphology* morphology() const;
  // The same as scripts_in(), for the words and the compounds.
  const ScriptSet& scripts() const;

  Dictionary words;
  const ChangedWords* changed;  // Those of `words`, or null.
  std::uint64_t greatest_weight;
  Rules rules;
  Casing casing;
  Conversion input;    // ICONV.
  Conversion output;   // OCONV.
  Conversion removal;  // IGNORE.
  Conversion respelling;
  // These nested dictionaries are both optional. The marks map spellings to their traits, and the
  // compounds accept the allowed sequences of parts.
  std::optional<Dictionary> marks;
  std::optional<Dictionary> compounds;
  bool respells_joins;  // Whether some join pattern has a replacement.
  std::array<std::uint8_t, 256> byte_classes{};
  Lazy<hunspell::Morphology> lazy_morphology;
  Lazy<ScriptSet> lazy_scripts;
};

// The words that a user has added or forbidden, in their stored form.
struct PersonalWords {
  WordTree added;
  WordTree forbidden;
  // The words that inflect like a model, in their own form. Their commoner forms are in `added`
  // too, so that they are suggested.
  hunspell::PersonalStems stems;
};

}  // namespace minlex::spelling
