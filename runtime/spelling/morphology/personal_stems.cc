#include "runtime/spelling/morphology/personal_stems.h"

#include <algorithm>
#include <string>

#include "minlex/speller.h"
#include "runtime/spelling/analysis/describe.h"
#include "runtime/spelling/analysis/lemmas.h"
#include "runtime/spelling/internal/models.h"

namespace minlex::spelling {

Models::Models(const Dictionary& dictionary)
    : owned_(std::make_shared<const Language>(dictionary)), language_(owned_.get()) {}

std::optional<std::vector<Models::NewStem>> Models::stems_like(std::string_view word,
                                                               std::string_view model) const {
  const hunspell::Morphology* const morphology = language_->morphology();
  if (morphology == nullptr || word.size() > kMaxSpelledBytes || model.size() > kMaxSpelledBytes)
    return std::nullopt;
  const hunspell::AffixRules& affixes = morphology->affixes();
  const std::string own_word = affixes.written_like_stems(language_->own_form(word));
  const std::string own_model = affixes.written_like_stems(language_->own_form(model));
  if (own_word.empty()) return std::nullopt;
  hunspell::StemPool pool;
  std::vector<NewStem> stems;
  for (const hunspell::Stem* like : morphology->stems_of(own_model, pool)) {
    if (!like->flags.has(affixes.flags.forbidden))
      stems.push_back({own_word, like->flags, hunspell::tags_in(like->fields)});
  }
  if (!stems.empty()) return stems;
  // A word that no affix makes is a stem too, which the file leaves out as it has no flags.
  const auto is_made = [&](const hunspell::Derivation& one) { return makes_word(one, affixes); };
  if (!language_->words.contains(language_->stored_form(model)) ||
      std::ranges::any_of(morphology->derive(own_model, pool), is_made))
    return std::nullopt;
  return stems;
}

bool add_like(const Language& language, std::string_view word, std::string_view model,
              PersonalWords& personal, Budget& work) {
  // A Hungarian noun has millions of forms. All are accepted, but only this many are suggested.
  constexpr std::size_t kMostSuggested = 1000;
  work.spend(kStepsToDerive);
  const auto stems = Models(language).stems_like(word, model);
  if (!stems) return false;
  personal.added.add(language.stored_form(word));
  for (const Models::NewStem& stem : *stems) {
    const hunspell::Morphology& morphology = *language.morphology();
    personal.stems.emplace(stem.word, stem.flags);
    std::size_t count = 0;
    const auto has_room = [&](const hunspell::Affix& /*affix*/) {
      work.spend(1);
      return count < kMostSuggested;
    };
    morphology.expand({stem.word, stem.flags}, has_room, [&](const hunspell::Derivation& one) {
      ++count;
      work.spend(kStepsToCheckAByte * one.form.size());
      if (makes_word(one, morphology.affixes())) personal.added.add(language.stored_form(one.form));
    });
  }
  return true;
}

}  // namespace minlex::spelling
