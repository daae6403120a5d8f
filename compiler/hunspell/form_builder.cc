#include "compiler/hunspell/form_builder.h"

#include <algorithm>
#include <string>

#include "base/text/internal/nfc_segments.h"
#include "base/text/internal/plain_text.h"
#include "minlex/unicode.h"
#include "runtime/spelling/internal/conversion.h"

namespace minlex::hunspell {
namespace {

// Returns whether normalizing could change `text`, or its join with a text before it.
bool may_change_in_nfc(std::string_view text) {
  return may_need_normalizing(text) && !first_unsure_segment(text).empty();
}

bool needs_normalizing(const Description& description) {
  const auto may_combine = [](std::string_view text) {
    return may_need_normalizing(text) &&
           first_normalization_segment("a" + std::string(text)).size() > 1;
  };
  const std::vector<Affix>& affixes = description.affixes.affixes;
  const bool has_prefixes = std::ranges::any_of(affixes, &Affix::is_prefix);
  return std::ranges::any_of(affixes,
                             [&](const Affix& affix) {
                               // A prefix may strip a letter and leave its accent.
                               return may_change_in_nfc(affix.append) ||
                                      may_combine(affix.append) ||
                                      (affix.is_prefix && may_need_normalizing(affix.strip));
                             }) ||
         std::ranges::any_of(description.stems, [&](const Stem& stem) {
           return may_change_in_nfc(stem.word) || (has_prefixes && may_combine(stem.word));
         });
}

}  // namespace

FormBuilder::FormBuilder(const Description& description, const Paradigms& paradigms, Store& store,
                         const automata::Limits& limits)
    : description_(description),
      paradigms_(paradigms),
      store_(store),
      limits_(limits),
      needs_normalizing_(needs_normalizing(description)) {}

Node FormBuilder::build(const Selection& selection) const {
  const AffixRules& affixes = description_.affixes;
  Node forms = build_selection(selection, affixes, paradigms_, store_);
  const auto is_contested = [&](Node node) {
    return store_.value(node) != Store::kNoValue && store_.value(node) >= kContested;
  };
  if (std::ranges::any_of(store_.postorder(forms), is_contested)) {
    const Node contested = store_.map_values(
        forms, [](Value value) { return value >= kContested ? 0 : Store::kNoValue; });
    const Node claims = build_selection(selection, affixes, paradigms_, store_, contested);
    const Node decided = store_.map_values(store_.intersect(claims, contested),
                                           [](Value claim) { return claim & kClassBits; });
    forms = store_.unite(store_.subtract(forms, contested), decided);
  }
  return affixes.stacks_prefixes ? with_characters_reversed(store_, forms, limits_) : forms;
}

Node FormBuilder::finished(Node forms) const {
  if (needs_normalizing_) forms = in_nfc(store_, forms);
  if (!description_.rules.has(spelling::kRespelt)) return forms;
  return converted(store_, forms, spelling::respellings_of(description_.rules));
}

}  // namespace minlex::hunspell
