#pragma once

#include <cstdint>
#include <string_view>

#include "compiler/hunspell/stems.h"

namespace minlex::hunspell {

// One way to make a form from a stem. Two suffixes may stack, and one prefix stand with them. Under
// COMPLEXPREFIXES it is the other way round, so the names here say how many a side can have.
struct Derivation {
  std::string_view form;
  const Stem* stem = nullptr;
  const Affix* inner = nullptr;
  const Affix* outer = nullptr;  // On top of `inner`.
  const Affix* single = nullptr;

  bool is_bare() const noexcept { return inner == nullptr && single == nullptr; }
  // The affixes, not the stem.
  bool continues_with(Flag flag) const noexcept;

  // Hunspell stops at the first derivation that it finds for a form, and that one decides whether
  // the form is forbidden or keeps its case. Smaller comes first.
  std::uint64_t search_order() const noexcept;
};

inline bool continues_with(const Affix* affix, Flag flag) noexcept {
  return affix != nullptr && affix->continuation.has(flag);
}

// Whether NEEDAFFIX, CIRCUMFIX and ONLYINCOMPOUND let the form stand as a word.
bool is_whole_word(const Derivation& derivation, const Meanings& flags);
// Whether the first two let it stand in a compound.
bool is_complete_part(const Derivation& derivation, const Meanings& flags);

spelling::Traits traits_of(const Stem& stem, const AffixFile& affixes);

}  // namespace minlex::hunspell
