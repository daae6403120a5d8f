#include "compiler/hunspell/simple_forms.h"

#include <algorithm>

namespace minlex::hunspell {

SimpleForms build_simple_forms(const FormBuilder& builder) {
  using spelling::kForbidden;
  using spelling::kStandsForCapitals;
  const AffixRules& affixes = builder.description().affixes;
  Store& store = builder.store();
  const auto traits_of_forms = [&](const auto& wants) {
    return builder.build({wants, [&](const Derivation& derivation) -> std::optional<Claim> {
                            if (!decides_traits(derivation, affixes)) return std::nullopt;
                            return Claim{derivation.search_rank(),
                                         traits_of(*derivation.stem, affixes)};
                          }});
  };
  Node words = traits_of_forms([](const Stem& stem) { return !stem.stands_for_capitals; });
  const Node stand_ins = store.subtract(
      traits_of_forms([](const Stem& stem) { return stem.stands_for_capitals; }), words);
  Node marks = stand_ins;
  if (std::ranges::any_of(store.postorder(words), [&](Node node) {
        return store.value(node) != 0 && store.value(node) != Store::kNoValue;
      })) {
    const Node marked = store.map_values(
        words, [](Value traits) { return traits != 0 ? traits : Store::kNoValue; });
    const Node allowed =
        where(store, marked, [](Value traits) { return (traits & kForbidden) == 0; });
    words = store.unite(store.subtract(words, marked), allowed);
    marks = store.unite(marked, stand_ins);
  }
  // A form in mixed case, such as iPod, is also accepted with a capital, as at the start of a
  // sentence.
  const Node mixed = traits_of_forms(
      [&](const Stem& stem) { return stem.is_mixed && traits_of(stem, affixes) == 0; });
  const Casing casing{builder.description().rules.has(spelling::kTurkicCase)};
  const Node at_start = store.map_values(
      store.subtract(capitalized(store, store.subtract(mixed, marks), casing), marks),
      [](Value /*traits*/) { return kStandsForCapitals; });
  return {builder.finished(words), builder.finished(store.unite(marks, at_start))};
}

}  // namespace minlex::hunspell
