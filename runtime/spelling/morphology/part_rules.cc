#include "runtime/spelling/internal/part_rules.h"

#include <algorithm>

namespace minlex::hunspell {
namespace {

using spelling::Traits;

// Whether the stem or the affix nearest to it has the flag.
bool carries(const Derivation& derivation, Flag flag) {
  return derivation.stem->flags.has(flag) ||
         continues_with(derivation.inner != nullptr ? derivation.inner : derivation.single, flag);
}

// Whether a word is still the end of its form with this affix.
bool keeps_stem_end(const Affix* affix) {
  return affix == nullptr || affix->strip == affix->append ||
         (affix->is_prefix && affix->strip.empty());
}

// Hungarian does not count the syllable of the adjective suffix -i.
bool is_adjective_suffix(const Affix& affix) {
  return !affix.continuation.empty() && affix.append.ends_with('i') &&
         !affix.append.ends_with("yi") && !affix.append.ends_with("ti");
}

}  // namespace

PartRules::PartRules(const AffixRules& affixes, const spelling::Rules& rules)
    : affixes_(affixes),
      flags_(affixes.flags),
      rules_(rules),
      asks_for_stem_end_(std::ranges::count(rules.join_patterns, 1U,
                                            &spelling::JoinPattern::ends_with_stem) != 0) {
  for (const spelling::JoinPattern& pattern : rules.join_patterns)
    pattern_flags_.insert(pattern_flags_.end(), {pattern.end_flag, pattern.begin_flag});
  std::erase(pattern_flags_, kNoFlag);
  std::ranges::sort(pattern_flags_);
  pattern_flags_.erase(std::ranges::unique(pattern_flags_).begin(), pattern_flags_.end());
}

bool PartRules::has_long_prefix(const Affix* affix) const {
  return affix != nullptr && affix->is_prefix && rules_.has(spelling::kHungarian) &&
         rules_.syllables_in(affix->append) > 1;
}

std::uint64_t PartRules::detail_of(const Affix& affix) const {
  return (has_long_prefix(&affix) ? 2U : 0U) |
         (asks_for_stem_end_ && keeps_stem_end(&affix) ? 1U : 0U);
}

// Whether the form's prefixes, or else its suffixes, may stand next to another part.
bool PartRules::may_face_inward(const Derivation& derivation, bool prefixes) const {
  const Affix* affix = prefixes == affixes_.stacks_prefixes ? derivation.inner : derivation.single;
  return affix == nullptr || continues_with(affix, flags_.permitted_inside);
}

// Whether the form may be followed by another part.
bool PartRules::may_lead(const Derivation& derivation) const {
  const bool stacks_too_many = derivation.outer != nullptr &&
                               (!affixes_.parts_stack_suffixes || derivation.single != nullptr);
  return !stacks_too_many && (derivation.outer != nullptr || may_face_inward(derivation, false)) &&
         !derivation.continues_with(flags_.never_a_part);
}

bool PartRules::may_end(const Derivation& derivation) const {
  const Affix* inner = derivation.inner;
  // Hunspell strips stacked affixes by the rules for whole words.
  if (derivation.outer != nullptr) {
    return !continues_with(inner, flags_.only_in_compound) &&
           !continues_with(derivation.single, flags_.never_a_part);
  }
  if (derivation.single != nullptr)
    return may_face_inward(derivation, true) && !derivation.continues_with(flags_.never_a_part);
  // A linking letter such as the German s needs a part after it.
  return may_face_inward(derivation, true) &&
         (!continues_with(inner, flags_.only_in_compound) || inner->append.empty());
}

// The letters here and in syllables_to_add() are flags of the Hungarian dictionary, which
// Hunspell's rules for that language name.
bool PartRules::may_lead_before_hyphen(const Derivation& derivation) const {
  const Flags& own = derivation.stem->flags;
  if (derivation.is_bare()) {
    return derivation.stem->homonym == 0 &&
           (own.has(flags_.any_part) || own.has('F') || own.has('G') || own.has('H'));
  }
  if (derivation.outer != nullptr) return false;
  return carries(derivation, flags_.any_part) ||
         (derivation.single != nullptr &&
          (continues_with(derivation.inner, 'x') || continues_with(derivation.inner, '%')));
}

std::optional<std::uint8_t> PartRules::rank_by_flags(Place place,
                                                     const Derivation& derivation) const {
  const bool is_free = carries(derivation, flags_.any_part);
  // Among forms with affixes, COMPOUNDFLAG is tried first.
  const auto rank = static_cast<std::uint8_t>(derivation.search_rank() +
                                              (is_free || derivation.is_bare() ? 0 : kSearchRanks));
  if (place == Place::kLast) {
    const bool fits = may_end(derivation) && (is_free || carries(derivation, flags_.last_part));
    return fits ? std::optional(rank) : std::nullopt;
  }
  const bool leads_freely = is_free && (derivation.single != nullptr ||
                                        !continues_with(derivation.inner, flags_.last_part));
  const Flag own_flag = place == Place::kFirst ? flags_.first_part : flags_.middle_part;
  if (!may_lead(derivation) || !(leads_freely || carries(derivation, own_flag)))
    return std::nullopt;
  return static_cast<std::uint8_t>(rank +
                                   (!is_free && derivation.single != nullptr ? kSearchRanks : 0));
}

std::optional<std::uint8_t> PartRules::rank_at(Place place, const Derivation& derivation) const {
  const Stem& stem = *derivation.stem;
  // Hunspell strips stacked affixes by the rules for whole words, which exclude such a stem.
  if (!is_complete_part(derivation, flags_) ||
      (derivation.outer != nullptr && stem.flags.has(flags_.only_in_compound)))
    return std::nullopt;
  bool fits = false;
  if (place == Place::kInnerByRule) {
    fits = derivation.is_bare() &&
           (traits_of(stem, affixes_) & (spelling::kForbidden | spelling::kStandsForCapitals)) == 0;
  } else if (place == Place::kLastByRule) {
    fits = !stem.stands_for_capitals && may_end(derivation);
  } else if (place == Place::kFirstBeforeHyphen) {
    fits = may_lead_before_hyphen(derivation);
  } else {
    return rank_by_flags(place, derivation);
  }
  return fits ? std::optional(derivation.search_rank()) : std::nullopt;
}

int PartRules::syllables_to_add(const Derivation& last) const {
  const Flags& own = last.stem->flags;
  if (last.is_bare()) return own.has('I') && !own.has('J') ? -1 : 0;
  int count = last.inner != nullptr && is_adjective_suffix(*last.inner) ? -1 : 0;
  const Affix* const suffix =
      last.outer != nullptr && !last.outer->append.empty() ? last.outer : last.inner;
  if (suffix == nullptr || suffix->append.empty()) return count;
  if (suffix->continuation.empty()) count -= static_cast<int>(rules_.syllables_in(suffix->append));
  if (!affixes_.suffixes_add_syllables) return count;
  if (suffix->flag == 'c') return count + 2;
  return count + (suffix->flag == 'J' || (suffix->flag == 'I' && own.has('J')) ? 1 : 0);
}

spelling::PartClass PartRules::class_at(Place place, const Derivation& derivation) const {
  const Stem& stem = *derivation.stem;
  const bool is_by_rule = place == Place::kInnerByRule || place == Place::kLastByRule;
  const bool is_last = place == Place::kLast || place == Place::kLastByRule;
  const Traits of_place = (is_by_rule ? spelling::kByRule : 0) | (is_last ? spelling::kIsLast : 0);
  spelling::PartClass kind{of_place | traits_of(stem, affixes_)};
  // Hunspell lets a forbidden word be the last part of a COMPOUNDRULE compound.
  if (is_by_rule && (kind.traits & spelling::kForbidden) != 0)
    kind.traits = (kind.traits & ~spelling::kForbidden) | spelling::kNotSuggested;
  if (stem.stands_for_capitals) kind.traits = of_place | spelling::kForbidden;
  if ((kind.traits & spelling::kForbidden) != 0)
    return {kind.traits | (derivation.is_bare() ? 0 : spelling::kHasAffix)};
  if (stem.flags.has(flags_.forces_capital)) kind.traits |= spelling::kForcesCapital;
  if (is_by_rule) return kind;
  if (stem.flags.has(flags_.is_compound)) kind.traits |= spelling::kCountsTwice;
  if (asks_for_stem_end_ && keeps_stem_end(derivation.inner) && keeps_stem_end(derivation.outer) &&
      keeps_stem_end(derivation.single))
    kind.traits |= spelling::kEndsWithStem;
  if (has_long_prefix(derivation.single)) kind.traits |= spelling::kHasLongPrefix;
  for (const Flag flag : pattern_flags_) {
    if (stem.flags.has(flag) || derivation.continues_with(flag)) kind.flags.push_back(flag);
  }
  return kind;
}

}  // namespace minlex::hunspell
