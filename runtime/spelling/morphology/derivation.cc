#include "runtime/spelling/internal/derivation.h"

#include <algorithm>
#include <cassert>

namespace minlex::hunspell {
namespace {

// Returns the single affix that the inner one is checked against, or null. If the outer affix names
// the single one in its continuation flags, those two are paired and the inner affix has no
// partner.
const Affix* partner_of_inner(const Derivation& derivation) {
  const Affix* single = derivation.single;
  return single != nullptr && continues_with(derivation.outer, single->flag) ? nullptr : single;
}

}  // namespace

bool Derivation::continues_with(Flag flag) const noexcept {
  return hunspell::continues_with(inner, flag) || hunspell::continues_with(outer, flag) ||
         hunspell::continues_with(single, flag);
}

std::uint8_t Derivation::search_rank() const noexcept {
  assert(outer == nullptr || inner != nullptr);
  if (is_bare()) return 0;
  if (outer != nullptr) return single == nullptr ? 3 : 4;
  return single != nullptr ? 1 : 2;
}

std::uint32_t Derivation::search_order() const noexcept {
  return order_term(single, Role::kSingle) + order_term(outer, Role::kOuter) +
         order_term(inner, Role::kInner) + stem->homonym;
}

bool is_licensed(const Derivation& derivation) {
  const auto& [form, stem, inner, outer, single] = derivation;
  if (single == nullptr) return inner == nullptr || stem->flags.has(inner->flag);
  const bool owns_single = stem->flags.has(single->flag);
  if (inner == nullptr) return owns_single;
  if (!single->crosses || (outer != nullptr && !outer->crosses)) return false;
  const bool owns_inner = stem->flags.has(inner->flag);
  if (continues_with(outer, single->flag)) return owns_inner;
  if (!inner->crosses) return false;
  return owns_inner ? owns_single || continues_with(inner, single->flag)
                    : owns_single && continues_with(single, inner->flag);
}

bool is_complete_part(const Derivation& derivation, const SpecialFlags& flags) {
  if (derivation.is_bare()) return !derivation.stem->flags.has(flags.needs_affix);
  if (derivation.inner == nullptr) return !continues_with(derivation.single, flags.needs_affix);
  const Affix* partner = partner_of_inner(derivation);
  return continues_with(partner, flags.circumfix) ==
             continues_with(derivation.inner, flags.circumfix) &&
         (derivation.outer != nullptr || !continues_with(derivation.inner, flags.needs_affix) ||
          (partner != nullptr && !continues_with(partner, flags.needs_affix)));
}

bool is_whole_word(const Derivation& derivation, const SpecialFlags& flags) {
  return is_complete_part(derivation, flags) &&
         !derivation.stem->flags.has(flags.only_in_compound) &&
         !continues_with(derivation.inner, flags.only_in_compound) &&
         (derivation.outer != nullptr ||
          !continues_with(derivation.single, flags.only_in_compound)) &&
         (derivation.inner != nullptr || !continues_with(derivation.single, flags.circumfix));
}

bool decides_traits(const Derivation& derivation, const AffixRules& affixes) {
  return is_whole_word(derivation, affixes.flags) ||
         (derivation.is_bare() &&
          (traits_of(*derivation.stem, affixes) & spelling::kForbidden) != 0);
}

spelling::Traits traits_of(const Stem& stem, const AffixRules& affixes) {
  const SpecialFlags& flags = affixes.flags;
  const auto has = [&](Flag flag) { return stem.flags.has(flag); };
  spelling::Traits traits = stem.stands_for_capitals ? spelling::kStandsForCapitals : 0;
  if (has(flags.forbidden) || (affixes.forbids_rare && has(flags.rare)))
    traits |= spelling::kForbidden;
  if (has(flags.keeps_case)) traits |= spelling::kKeepsCase;
  if (has(flags.not_suggested) || has(flags.substandard)) traits |= spelling::kNotSuggested;
  return traits;
}

}  // namespace minlex::hunspell
