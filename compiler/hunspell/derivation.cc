#include "compiler/hunspell/derivation.h"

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

std::uint64_t Derivation::search_order() const noexcept {
  assert(outer == nullptr || inner != nullptr);
  const auto length = [](const Affix* affix) -> std::uint64_t {
    return affix == nullptr ? 0 : 1 + std::min<std::size_t>(affix->append().size(), 254);
  };
  std::uint64_t kind = 0;
  if (outer != nullptr) {
    kind = single == nullptr ? 3 : 4;
  } else if (!is_bare()) {
    kind = single != nullptr ? 1 : 2;
  }
  return (kind << 24U) | (length(single) << 16U) | (length(outer) << 8U) | length(inner);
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

spelling::Traits traits_of(const Stem& stem, const AffixFile& affixes) {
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
