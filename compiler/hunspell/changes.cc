#include "compiler/hunspell/changes.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "compiler/construction/change_words.h"
#include "compiler/hunspell/rule_lines.h"
#include "compiler/hunspell/stems.h"
#include "compiler/hunspell/stored_description.h"
#include "compiler/tables/copied_sections.h"
#include "minlex/unsorted_builder.h"
#include "runtime/internal/file_parts.h"
#include "runtime/spelling/internal/modelled_word.h"
#include "runtime/spelling/internal/models.h"

namespace minlex::hunspell {
namespace {

bool agree_on(std::span<const Dictionary> sources, std::initializer_list<std::uint32_t> kinds) {
  return std::ranges::all_of(kinds, [&](std::uint32_t kind) {
    return std::ranges::all_of(sources, [&](const Dictionary& one) {
      return std::ranges::equal(container_of(one).section(kind).bytes(),
                                container_of(sources[0]).section(kind).bytes());
    });
  });
}

Extras spelling_sections_of(const Dictionary& source) {
  Extras extras = copied_sections({&source, 1}, &format::SectionKind::convert);
  std::erase_if(extras.sections, [](const auto& entry) {
    return format::kSectionKinds[entry.first - 1].part != format::Part::kSpelling ||
           entry.first == format::kMarksSection;
  });
  return extras;
}

// Returns the description of all the sources' stems, or else sets `odd` to a source that differs.
std::optional<Description> united_description(std::span<const Dictionary> sources,
                                              const Dictionary*& odd) {
  if (!std::ranges::all_of(sources, has_affixes)) return std::nullopt;
  Description all = description_of(sources[0]);
  for (const Dictionary& source : sources.subspan(1)) {
    const Description other = description_of(source);
    odd = &source;
    if (!first_conflict(all, other).empty() ||
        source.info().has_analyses != sources[0].info().has_analyses)
      return std::nullopt;
    add_description(all, other);
  }
  return all;
}

}  // namespace

Extras merged_spelling(std::span<const Dictionary> all_sources, bool is_union,
                       const ImportOptions& options, const Workspace& workspace) {
  std::vector<Dictionary> sources;
  std::ranges::copy_if(all_sources, std::back_inserter(sources),
                       [](const Dictionary& one) { return one.info().has_spelling_rules; });
  if (sources.empty()) return {};
  const bool check_alike = agree_on(sources, {format::kRulesSection, format::kCompoundsSection});
  if (check_alike && agree_on(sources, {format::kAffixesSection, format::kStemsSection}))
    return spelling_sections_of(sources[0]);
  const Dictionary* odd = &sources.back();
  if (is_union || agree_on(sources, {format::kCompoundsSection})) {
    if (std::optional<Description> all = united_description(sources, odd)) {
      ImportOptions rebuilding = options;
      rebuilding.forms = false;
      rebuilding.analyses = sources[0].info().has_analyses;
      return Import(std::move(*all), rebuilding, workspace).finish();
    }
  }
  // The affixes only explain the words then, and the others' words count as listed.
  const auto has_analyses = [](const Dictionary& one) { return one.info().has_analyses; };
  if (check_alike && std::ranges::none_of(sources, has_analyses))
    return spelling_sections_of(sources[0]);
  refuse_different(container_of(sources[0]), container_of(*odd), format::Part::kSpelling);
}

ModelledAdditions apply_models(const Dictionary& dictionary, const Dawg& additions,
                               const UpdateOptions& options, const Workspace& workspace) {
  const Dictionary entries = Dictionary::from_bytes(additions.serialize());
  const spelling::Models models(dictionary);
  UnsortedBuilder plain;     // The words of the entries that name a model.
  UnsortedBuilder replaced;  // Those entries.
  std::vector<spelling::Models::NewStem> stems;
  std::size_t count = 0;
  for (const std::string_view entry : entries.words()) {
    const std::optional<spelling::ModelledWord> modelled = spelling::modelled_word(entry);
    if (!modelled) continue;
    const auto found = modelled->word.size() <= kLongestStem / 3
                           ? models.stems_like(modelled->word, modelled->model)
                           : std::nullopt;
    if (!found && options.on_warning) {
      const ErrorMessage message{quote(modelled->model) + " is not a stem of the dictionary, so " +
                                 quote(modelled->is_certain ? modelled->word : entry) +
                                 " is added as a word without affixes"};
      options.on_warning(message.in(options.vocabulary));
    }
    if (!found && !modelled->is_certain) continue;
    replaced.add(entry);
    if (!found || found->empty()) plain.add(modelled->word);
    if (found) stems.insert(stems.end(), found->begin(), found->end());
    count += found ? 1 : 0;
  }
  if (replaced.word_count() == 0) return {additions};
  ModelledAdditions result{
      change_words(entries, plain.snapshot(), replaced.snapshot(), workspace).result};
  if (count != 0 && options.on_note) {
    options.on_note(
        ErrorMessage(std::to_string(count) + (count == 1 ? " word inflects like its model"
                                                         : " words inflect like their models"),
                     "; to add such lines as they are, pass ", RemedySetting::kAsWords)
            .in(options.vocabulary));
  }
  if (stems.empty()) return result;

  Description all = description_of(dictionary);
  Description added = description_of(dictionary);
  added.stems.clear();
  for (const spelling::Models::NewStem& stem : stems)
    added.stems.push_back(
        {stem.word, added.affixes.flag_sets.all()[stem.flags.number()], stem.fields});
  add_description(all, added);
  Import forms(std::move(added), {.sections = false, .on_progress = options.on_progress},
               workspace);
  result.words = change_words(Dictionary::from_bytes(forms.words().serialize()), result.words,
                              UnsortedBuilder().snapshot(), workspace)
                     .result;
  const Extras marks = forms.finish();
  if (!marks.empty())
    result.marks = dictionary_in(marks.sections.at(format::kMarksSection).storage);
  result.sections = Import(std::move(all),
                           {.forms = false, .analyses = dictionary.info().has_analyses}, workspace)
                        .finish();
  return result;
}

}  // namespace minlex::hunspell
