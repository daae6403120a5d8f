#pragma once

#include <cstdint>
#include <string_view>

#include "compiler/hunspell/stems.h"

namespace minlex::hunspell {

// One way to make a form from a stem. A form may have two stacked suffixes and a single prefix, or
// under COMPLEXPREFIXES two prefixes and a single suffix. So the members are named for their role
// and not for their side.
struct Derivation {
  std::string_view form;
  const Stem* stem = nullptr;
  const Affix* inner = nullptr;
  const Affix* outer = nullptr;   // Applied after `inner`, and only if that is set.
  const Affix* single = nullptr;  // On the other side of the stem.

  bool is_bare() const noexcept { return inner == nullptr && single == nullptr; }
  // Returns whether an affix has the flag among its continuation flags. The stem's flags do not
  // count.
  bool continues_with(Flag flag) const noexcept;

  // Returns a key that is smaller for the derivation that Hunspell would find first. Hunspell stops
  // at the first derivation of a form, so that one decides whether the form is forbidden or keeps
  // its case.
  std::uint64_t search_order() const noexcept;
};

inline bool continues_with(const Affix* affix, Flag flag) noexcept {
  return affix != nullptr && affix->continuation.has(flag);
}

// Whether NEEDAFFIX, CIRCUMFIX and ONLYINCOMPOUND let the form stand as a word.
bool is_whole_word(const Derivation& derivation, const SpecialFlags& flags);
// Whether NEEDAFFIX and CIRCUMFIX let the form stand as a part of a compound.
bool is_complete_part(const Derivation& derivation, const SpecialFlags& flags);

spelling::Traits traits_of(const Stem& stem, const AffixFile& affixes);

}  // namespace minlex::hunspell
