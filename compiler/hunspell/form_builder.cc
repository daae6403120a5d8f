#include "compiler/hunspell/form_builder.h"

#include <algorithm>

#include "runtime/spelling/internal/conversion.h"

namespace minlex::hunspell {

Node FormBuilder::build(const Selection& selection) const {
  const AffixRules& affixes = description.affixes;
  Node forms = build_selection(selection, affixes, paradigms, store);
  const auto is_contested = [&](Node node) {
    return store.value(node) != Store::kNoValue && store.value(node) >= kContested;
  };
  if (store.has_merged() && std::ranges::any_of(store.postorder(forms), is_contested)) {
    const Node contested = store.map_values(
        forms, [](Value value) { return value >= kContested ? 0 : Store::kNoValue; });
    const Node decided = build_among(selection, contested);
    forms = store.unite(store.subtract(forms, contested), decided);
  }
  return affixes.stacks_prefixes ? with_characters_reversed(store, forms) : forms;
}

Node FormBuilder::build_among(const Selection& selection, Node wanted) const {
  if (wanted == Store::kEmpty) return wanted;
  const Node claims = build_selection(selection, description.affixes, paradigms, store, wanted);
  return store.map_values(store.intersect(claims, wanted),
                          [](Value claim) { return claim & kClassBits; });
}

Node FormBuilder::finished(Node forms) const {
  if (description.needs_normalizing) forms = in_nfc(store, forms);
  if (!description.rules.has(spelling::kRespelt)) return forms;
  return converted(store, forms, spelling::respellings_of(description.rules));
}

}  // namespace minlex::hunspell
