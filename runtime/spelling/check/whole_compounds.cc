#include "runtime/spelling/check/whole_compounds.h"

#include <algorithm>
#include <string>

#include "minlex/fuzzy.h"

namespace minlex::spelling {

using hunspell::Place;

bool is_short_enough(const Language& language, std::string_view word, std::span<const Part> parts,
                     bool is_before_hyphen) {
  const Rules& rules = language.rules;
  constexpr std::size_t kMorePartsBeforeHyphen = 5;
  std::size_t count = parts.size();
  for (const Part& part : parts)
    count += (part.has(kCountsTwice) ? 1 : 0) + (part.has(kHasLongPrefix) ? 1 : 0);
  if (rules.most_parts == 0 ||
      count <= rules.most_parts + (is_before_hyphen ? kMorePartsBeforeHyphen : 0))
    return true;
  if (rules.most_syllables == 0) return false;
  const std::size_t syllables = rules.syllables_in(word);
  const hunspell::Morphology* const morphology =
      rules.has(kHungarian) ? language.morphology() : nullptr;
  if (morphology == nullptr) return syllables <= rules.most_syllables;
  constexpr std::size_t kMostAdded = 2;
  if (syllables + kMostAdded <= rules.most_syllables) return true;
  if (rules.syllables_in(word.substr(0, parts.back().start)) > rules.most_syllables) return false;
  hunspell::StemPool pool;
  const std::string last = language.own_spelling(parts.back().text_in(word));
  const auto derivation = morphology->derive_part(last, Place::kLast, pool);
  const int added = derivation ? morphology->part_rules().syllables_to_add(*derivation) : 0;
  return static_cast<std::int64_t>(syllables) + added <= rules.most_syllables;
}

bool repeats_stem(const Language& language, std::string_view word, std::span<const Part> parts) {
  const std::string_view left = parts[parts.size() - 2].text_in(word);
  const std::string_view right = parts.back().text_in(word);
  // Unless they have different prefixes, one of the two holds the start of the other.
  const std::size_t start = std::min({left.size(), right.size(), std::size_t{3}}) -
                            (std::min(left.size(), right.size()) == 3 ? 1 : 0);
  if (left.find(right.substr(0, start)) == std::string_view::npos &&
      right.find(left.substr(0, start)) == std::string_view::npos)
    return false;
  const hunspell::Morphology* const morphology = language.morphology();
  if (morphology == nullptr) return left == right;
  hunspell::StemPool pool;
  const std::string own_left = language.own_spelling(left);
  const std::string own_right = language.own_spelling(right);
  const auto a =
      morphology->derive_part(own_left, parts.size() == 2 ? Place::kFirst : Place::kMiddle, pool);
  if (!a) return false;
  const auto is_same = [&](const hunspell::Derivation& b) {
    return a->stem->word == b.stem->word && a->stem->homonym == b.stem->homonym;
  };
  const auto b = morphology->derive_part(own_right, Place::kLast, pool);
  return b && is_same(*b);
}

bool is_typo_of_simple_word(const Language& language, std::string_view word) {
  return !fuzzy(language.words, word, {.tolerance = {.distance = 1}, .limit = 1}).empty();
}

}  // namespace minlex::spelling
