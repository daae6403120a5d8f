#include "compiler/hunspell/stored_description.h"

#include <set>
#include <tuple>

#include "base/internal/utf8.h"
#include "compiler/hunspell/stems.h"
#include "runtime/internal/file_parts.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex::hunspell {

bool has_affixes(const Dictionary& dictionary) {
  return container_of(dictionary).section(format::kAffixesSection).data != nullptr;
}

Description description_of(const Dictionary& dictionary) {
  // A crafted automaton could spell far more stems than any memory holds.
  constexpr std::uint64_t kMostStems = 100'000'000;
  const Container& file = container_of(dictionary);
  Description description{read_affixes(file), spelling::read_rules(file)};
  const std::optional<Dictionary> stems = inner_dictionary(dictionary, format::kStemsSection);
  if (!stems || stems->size() > kMostStems) file.damaged("affixes, but no usable stems");
  const auto require_text = [&](std::string_view text, std::size_t longest) {
    if (text.size() > longest || !is_well_formed_utf8(text))
      file.damaged("a stem or an affix is no short text");
  };
  for (const Affix& affix : description.affixes.affixes) {
    require_text(affix.strip, kLongestStem);
    require_text(affix.append, kLongestAffix);
  }
  for (const std::string_view entry : stems->words()) {
    if (entry.starts_with(kLemmaMark)) break;
    description.stems.push_back(
        stem_of(description.affixes.texts.keep(entry), description.affixes, file));
    require_text(description.stems.back().word, kLongestStem);
  }
  return description;
}

void add_description(Description& all, const Description& more) {
  all.needs_normalizing = all.needs_normalizing || more.needs_normalizing;
  using Key = std::tuple<std::string_view, std::uint32_t, std::string_view>;
  const auto key_of = [](const Stem& stem) {
    return Key(stem.word, stem.flags.number(), stem.fields);
  };
  std::set<Key> known;
  for (const Stem& stem : all.stems) known.insert(key_of(stem));
  std::vector<Flags> own_flags;
  for (const Flags& flags : more.affixes.flag_sets.all())
    own_flags.push_back(all.affixes.flag_sets.add({flags.begin(), flags.end()}));
  TextPool& texts = all.affixes.texts;
  for (const Stem& stem : more.stems) {
    const Flags flags = own_flags[stem.flags.number()];
    if (!known.contains({stem.word, flags.number(), stem.fields}))
      all.stems.push_back({texts.keep(stem.word), flags, texts.keep(stem.fields)});
  }
  std::set<spelling::Replacement> replacements(all.rules.replacements.begin(),
                                               all.rules.replacements.end());
  for (const spelling::Replacement& rule : more.rules.replacements) {
    if (replacements.insert(rule).second) all.rules.replacements.push_back(rule);
  }
}

}  // namespace minlex::hunspell
