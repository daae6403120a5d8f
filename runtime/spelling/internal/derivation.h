#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "runtime/spelling/internal/affix_rules.h"
#include "runtime/spelling/internal/rules.h"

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

  // Hunspell stops at the first derivation of a form, so that one decides whether the form is
  // forbidden or keeps its case. It tries the combinations of affixes in the order of this number,
  // which is below kSearchRanks.
  std::uint8_t search_rank() const noexcept;
  // Returns a key that is smaller for the derivation that Hunspell finds first within one rank.
  std::uint32_t search_order() const noexcept;
};

inline constexpr std::uint8_t kSearchRanks = 8;

// A search order is the sum of the stem's place among its homonyms and of these terms, so that
// shorter affixes come first.
enum class Role : std::uint8_t { kInner = 8, kOuter = 16, kSingle = 24 };
inline std::uint32_t order_term(const Affix* affix, Role role) noexcept {
  const std::size_t length =
      affix == nullptr ? 0 : std::min<std::size_t>(affix->append.size(), 255);
  return static_cast<std::uint32_t>(length) << static_cast<unsigned>(role);
}

inline bool continues_with(const Affix* affix, Flag flag) noexcept {
  return affix != nullptr && affix->continuation.has(flag);
}

// Whether the flags and the cross products let the stem take these affixes together. It assumes
// that `outer` has a flag of the continuation of `inner`, and tests no condition.
bool is_licensed(const Derivation& derivation);
// Whether NEEDAFFIX, CIRCUMFIX and ONLYINCOMPOUND let the form stand as a word.
bool is_whole_word(const Derivation& derivation, const SpecialFlags& flags);
// Whether NEEDAFFIX and CIRCUMFIX let the form stand as a part of a compound.
bool is_complete_part(const Derivation& derivation, const SpecialFlags& flags);

// Whether the derivation has a say in its form's traits: it is a whole word, or a forbidden stem.
bool decides_traits(const Derivation& derivation, const AffixRules& affixes);

spelling::Traits traits_of(const Stem& stem, const AffixRules& affixes);

}  // namespace minlex::hunspell
