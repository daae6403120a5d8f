#include "compiler/hunspell/simple_forms.h"

namespace minlex::hunspell {

SimpleForms build_simple_forms(const FormBuilder& builder) {
  using spelling::kForbidden;
  using spelling::kStandsForCapitals;
  const AffixRules& affixes = builder.description.affixes;
  Store& store = builder.store;
  const auto traits_of_forms = [&](const auto& wants) {
    return builder.build({wants, [&](const Derivation& derivation) -> std::optional<Claim> {
                            if (!decides_traits(derivation, affixes)) return std::nullopt;
                            return Claim{derivation.search_rank(),
                                         traits_of(*derivation.stem, affixes)};
                          }});
  };
  const Node real = traits_of_forms([](const Stem& stem) { return !stem.stands_for_capitals; });
  const Node stand_ins = traits_of_forms([](const Stem& stem) { return stem.stands_for_capitals; });
  // Few stems have traits, so the work on marks is kept to their forms.
  const Node may_be_marked = builder.build(
      {[&](const Stem& stem) { return !stem.stands_for_capitals && traits_of(stem, affixes) != 0; },
       [&](const Derivation& derivation) {
         return decides_traits(derivation, affixes) ? std::optional(Claim{0, 0}) : std::nullopt;
       }});
  const Node marked = store.map_values(store.intersect(real, may_be_marked), [](Value traits) {
    return traits != 0 ? traits : Store::kNoValue;
  });
  const Node allowed =
      where(store, marked, [](Value traits) { return (traits & kForbidden) == 0; });
  const Node words = store.unite(store.subtract(real, marked), allowed);
  const Node marks = store.unite(marked, store.subtract(stand_ins, real));
  // A form in mixed case, such as iPod, is also accepted with a capital, as at the start of a
  // sentence.
  const Node mixed = traits_of_forms(
      [&](const Stem& stem) { return stem.is_mixed && traits_of(stem, affixes) == 0; });
  const Casing casing{builder.description.rules.has(spelling::kTurkicCase)};
  const Node at_start = store.map_values(
      store.subtract(capitalized(store, store.subtract(mixed, marks), casing), marks),
      [](Value /*traits*/) { return kStandsForCapitals; });
  return {builder.finished(words), builder.finished(store.unite(marks, at_start))};
}

}  // namespace minlex::hunspell
