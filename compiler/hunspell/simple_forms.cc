#include "compiler/hunspell/simple_forms.h"

#include <cassert>

#include "compiler/hunspell/links.h"

namespace minlex::hunspell {

SimpleForms build_simple_forms(const FormBuilder& builder, bool links) {
  using spelling::kForbidden;
  using spelling::kStandsForCapitals;
  const AffixRules& affixes = builder.description.affixes;
  Store& store = builder.store;
  assert(!links || !affixes.stacks_prefixes);
  const auto with_traits = [&](const Derivation& derivation) -> std::optional<Claim> {
    if (!decides_traits(derivation, affixes)) return std::nullopt;
    return Claim{derivation.search_rank(), traits_of(*derivation.stem, affixes)};
  };
  const auto without_traits = [&](const Derivation& derivation) {
    return decides_traits(derivation, affixes) ? std::optional(Claim{0, 0}) : std::nullopt;
  };
  const auto is_real = [](const Stem& stem) { return !stem.stands_for_capitals; };
  const Node stand_ins = builder.build({std::not_fn(is_real), with_traits});
  // Few stems have traits, so the work on marks is kept to their forms.
  const Node may_be_marked = builder.build(
      {[&](const Stem& stem) { return is_real(stem) && traits_of(stem, affixes) != 0; },
       without_traits});
  const Node real =
      links ? builder.build_among({is_real, with_traits}, store.unite(may_be_marked, stand_ins))
            : builder.build({is_real, with_traits});
  const Node marked = store.map_values(store.intersect(real, may_be_marked), [](Value traits) {
    return traits != 0 ? traits : Store::kNoValue;
  });
  const Node allowed =
      where(store, marked, [](Value traits) { return (traits & kForbidden) == 0; });
  Node words = Store::kEmpty;
  if (links) {
    const Node all = link_selection({is_real, without_traits}, affixes, builder.paradigms, store);
    const Node forbidden = store.subtract(marked, allowed);
    words = store.subtract(unlinked_along(store, all, forbidden), forbidden);
  } else {
    words = store.unite(store.subtract(real, marked), allowed);
  }
  const Node marks = store.unite(marked, store.subtract(stand_ins, real));
  // A form in mixed case, such as iPod, is also accepted with a capital, as at the start of a
  // sentence.
  const Node mixed = builder.build(
      {[&](const Stem& stem) { return stem.is_mixed && traits_of(stem, affixes) == 0; },
       with_traits});
  const Casing casing{builder.description.rules.case_rules()};
  const Node at_start = store.map_values(
      store.subtract(capitalized(store, store.subtract(mixed, marks), casing), marks),
      [](Value /*traits*/) { return kStandsForCapitals; });
  return {builder.finished(words), builder.finished(store.unite(marks, at_start))};
}

}  // namespace minlex::hunspell
