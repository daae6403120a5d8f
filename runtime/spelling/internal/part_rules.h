#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runtime/spelling/internal/derivation.h"

namespace minlex::hunspell {

// Where a form stands in a compound.
enum class Place : std::uint8_t {
  // The places that COMPOUNDFLAG, COMPOUNDBEGIN, COMPOUNDMIDDLE and COMPOUNDEND allow.
  kFirst,
  kMiddle,
  kLast,
  // The places in a COMPOUNDRULE, whose flag the stem must have. Only the last may have affixes.
  kInnerByRule,
  kLastByRule,
  // Hungarian's "moving rule" allows more first parts if a hyphen follows the compound.
  kFirstBeforeHyphen,
};

// Says which derivations may be parts of compounds, and what the checker must know about each. It
// reads neither the form nor the stem's word.
class PartRules {
 public:
  // The arguments must outlive this object.
  PartRules(const AffixRules& affixes, const spelling::Rules& rules);

  // If the derivation may stand at the place, returns what stands for its search_rank() there.
  std::optional<std::uint8_t> rank_at(Place place, const Derivation& derivation) const;
  // Records only what the rules ask about, because every distinction between classes splits states
  // of the automaton.
  spelling::PartClass class_at(Place place, const Derivation& derivation) const;

  // Returns what Hungarian adds to the syllables of a compound that ends with this derivation. It
  // is mostly negative, as those of the inflection do not count.
  int syllables_to_add(const Derivation& last) const;

  // Returns the flags that rank_at() and class_at() test besides the SpecialFlags, at any place but
  // kFirstBeforeHyphen.
  const std::vector<Flag>& tested_flags() const noexcept { return pattern_flags_; }
  // Returns a number that differs for two affixes if anything else that they read of them does.
  std::uint64_t detail_of(const Affix& affix) const;

 private:
  bool may_face_inward(const Derivation& derivation, bool prefixes) const;
  bool may_lead(const Derivation& derivation) const;
  bool may_end(const Derivation& derivation) const;
  std::optional<std::uint8_t> rank_by_flags(Place place, const Derivation& derivation) const;
  bool may_lead_before_hyphen(const Derivation& derivation) const;
  bool has_long_prefix(const Affix* affix) const;

  const AffixRules& affixes_;
  const SpecialFlags& flags_;
  const spelling::Rules& rules_;
  std::vector<Flag> pattern_flags_;  // Those that a CHECKCOMPOUNDPATTERN names.
  bool asks_for_stem_end_;
};

}  // namespace minlex::hunspell
