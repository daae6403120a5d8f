#include "runtime/spelling/analysis/describe.h"

#include <algorithm>

namespace minlex::spelling {

using hunspell::Affix;
using hunspell::Derivation;

bool makes_word(const Derivation& derivation, const hunspell::AffixRules& affixes) {
  return is_licensed(derivation) && is_whole_word(derivation, affixes.flags) &&
         (traits_of(*derivation.stem, affixes) & kForbidden) == 0;
}

std::vector<Derivation> derivations_of_part(const hunspell::Morphology& morphology,
                                            std::string_view own, std::size_t index,
                                            std::size_t count, hunspell::StemPool& pool) {
  using hunspell::Place;
  const bool is_last = index + 1 == count;
  const Place inner_place = index == 0 ? Place::kFirst : Place::kMiddle;
  const std::vector<Derivation> all = morphology.derive(own, pool);
  std::vector<Derivation> fitting;
  for (const Place place :
       {is_last ? Place::kLast : inner_place, is_last ? Place::kLastByRule : Place::kInnerByRule,
        Place::kFirstBeforeHyphen}) {
    std::ranges::copy_if(all, std::back_inserter(fitting), [&](const Derivation& one) {
      return is_licensed(one) && morphology.part_rules().rank_at(place, one) &&
             (traits_of(*one.stem, morphology.affixes()) & kForbidden) == 0;
    });
    if (!fitting.empty()) break;
  }
  return fitting;
}

std::string describe(const Derivation& derivation, const Language& language) {
  const auto shown = [&](std::string_view own) { return quote(language.stored_form(own)); };
  std::string text = "the stem " + shown(derivation.stem->word);
  const char* joint = " with the ";
  for (const Affix* affix : {derivation.inner, derivation.outer, derivation.single}) {
    if (affix == nullptr) continue;
    text.append(std::exchange(joint, " and the "))
        .append(affix->append.empty() ? "empty " : "")
        .append(affix->is_prefix ? "prefix" : "suffix");
    if (!affix->append.empty()) text += ' ' + shown(affix->append);
    if (!affix->strip.empty()) text += " in place of " + shown(affix->strip);
    text += " (flag " + printable(language.morphology()->affixes().name_of(affix->flag)) + ")";
  }
  return text;
}

std::string describe_obstacle(const Derivation& derivation, const hunspell::AffixRules& affixes) {
  const hunspell::SpecialFlags& flags = affixes.flags;
  const hunspell::Flags& own = derivation.stem->flags;
  if (!is_licensed(derivation)) {
    for (const Affix* affix : {derivation.inner, derivation.single}) {
      if (affix != nullptr && !own.has(affix->flag) && !derivation.continues_with(affix->flag))
        return "the stem lacks the flag " + printable(affixes.name_of(affix->flag));
    }
    return "those affixes do not combine";
  }
  if (own.has(flags.forbidden)) return "the stem has FORBIDDENWORD";
  if ((traits_of(*derivation.stem, affixes) & kForbidden) != 0)
    return "the stem has WARN, under FORBIDWARN";
  if (own.has(flags.only_in_compound) || derivation.continues_with(flags.only_in_compound))
    return "ONLYINCOMPOUND allows that only inside a compound";
  return derivation.continues_with(flags.circumfix)
             ? "CIRCUMFIX asks for an affix on the other side too"
             : "NEEDAFFIX asks for a further affix";
}

}  // namespace minlex::spelling
