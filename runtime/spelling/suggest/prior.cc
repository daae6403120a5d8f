#include "runtime/spelling/suggest/prior.h"

#include <algorithm>
#include <cmath>

#include "base/internal/line_ends.h"
#include "runtime/internal/file_parts.h"
#include "runtime/internal/visit_layout.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex::spelling {
namespace {

bool starts_longer_word(const Dictionary& words, std::string_view word) {
  return visit_layout(words, [&](const auto& layout) {
    State state = layout.root();
    return walk(layout, state, word) && layout.first_arc(state) != kNoArc;
  });
}

}  // namespace

Prior::Prior(const Language& language, const Orthography& orthography, const EditCosts& costs)
    : language_(language),
      costs_(costs),
      leaning_words_(orthography.leaning_words),
      stems_(inner_dictionary(language.words, format::kStemsSection)) {
  std::string_view rest = orthography.common_words;
  for (std::string_view word = take_field(rest); !word.empty(); word = take_field(rest))
    common_.add(word);
}

bool Prior::is_common(std::string_view word) const {
  // The share of the greatest weight that makes a word as common as those that are listed.
  constexpr std::uint64_t kTimesRarer = 50;
  return common_.contains(word) ||
         (language_.greatest_weight != 0 &&
          language_.words.weight(word).value_or(0) > language_.greatest_weight / kTimesRarer);
}

bool Prior::leans(std::string_view word) const {
  return leaning_words_.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

int Prior::cost_of(std::string_view word, const PersonalWords& personal) const {
  const bool is_personal = !personal.added.empty() && personal.added.contains(word);
  if (language_.greatest_weight == 0) {
    if (common_.contains(word)) return 0;
    return costs_.uncommon + (is_personal ? 0 : cost_by_shape(word));
  }
  // A personal word has no weight, but its owner uses it, so it counts as fairly common.
  constexpr double kPersonalShare = 1e-4;
  constexpr double kLeastShare = 1e-7;
  const std::uint64_t weight = language_.words.weight(word).value_or(0);
  double share =
      (static_cast<double>(weight) + 0.5) / static_cast<double>(language_.greatest_weight);
  if (is_personal) share = std::max(share, kPersonalShare);
  const auto rarity = static_cast<int>(std::lround(-costs_.rarity * std::log(share + kLeastShare)));
  return rarity + (weight == 0 && !is_personal ? cost_by_shape(word) : 0);
}

int Prior::cost_by_shape(std::string_view word) const {
  const bool is_stem =
      stems_ ? starts_longer_word(*stems_, language_.own_spelling(word) + hunspell::kEndOfStem)
             : starts_longer_word(language_.words, word);
  return is_stem ? 0 : costs_.derived;
}

}  // namespace minlex::spelling
