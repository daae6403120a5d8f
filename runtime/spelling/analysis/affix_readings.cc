// The readings of a dictionary that was compiled from Hunspell files, from its stems and affixes.

#include <algorithm>
#include <map>
#include <set>
#include <string>

#include "base/internal/line_ends.h"
#include "minlex/speller.h"
#include "runtime/spelling/analysis/describe.h"
#include "runtime/spelling/analysis/lemmas.h"
#include "runtime/spelling/analysis/readings.h"
#include "runtime/spelling/check/checker.h"
#include "runtime/spelling/check/compounds.h"
#include "runtime/spelling/internal/stored_morphology.h"

namespace minlex::spelling {
namespace {

using hunspell::Derivation;
using hunspell::Stem;

// Returns the fields that change a reading's lemma.
std::set<std::string, std::less<>> lemma_fields_in(std::string_view fields) {
  std::set<std::string, std::less<>> found;
  while (!fields.empty()) {
    const std::string_view field = take_field(fields);
    if (field.starts_with("ds:") || field.starts_with("sp:")) found.emplace(field);
  }
  return found;
}

class AffixReadings final : public Readings {
 public:
  explicit AffixReadings(const Language& language)
      : language_(language), morphology_(*language.morphology()), affixes_(morphology_.affixes()) {}

  // A word with capitals has the readings of its other cases too, so only a very long one is
  // settled.
  void read_as_typed(std::string_view word, std::vector<Reading>& readings,
                     Budget& /*work*/) const override {
    if (word.size() > kMaxSpelledBytes && language_.words.contains(word))
      readings.push_back({std::string(word)});
  }

  void read_in_any_case(std::string_view own, std::vector<Reading>& readings,
                        Budget& work) const override {
    const PersonalWords none;
    if (!Checker(language_, none).accepts(own) &&
        !language_.words.contains(language_.stored_spelling(own)))
      return;
    read_whole(own, readings, work);
    if (readings.empty() && own.size() > 1 && own.ends_with('.'))
      read_whole(own.substr(0, own.size() - 1), readings, work);
    if (readings.empty()) read_pieces(own, readings, work);
    for (Reading& reading : readings) reading.lemma = language_.output.apply(reading.lemma);
  }

  // Expands the stems that the lemma can come from, with no affix that would lead to another lemma.
  void inflect(std::string_view lemma, std::vector<Form>& forms, Budget& work) const override {
    hunspell::StemPool pool;
    const std::string own = affixes_.written_like_stems(language_.own_spelling(lemma));
    std::set<std::string, std::less<>> roots{own};
    std::set<std::string, std::less<>> lemma_fields;
    for (const Derivation& one : morphology_.derive(own, pool)) {
      if (!is_licensed(one)) continue;
      const std::string fields = fields_of(one, affixes_);
      if (lemma_fields_in(fields).empty()) continue;
      lemma_fields.merge(lemma_fields_in(fields));
      roots.emplace(lemma_of(*one.stem));
    }
    const auto allows = [&](const hunspell::Affix& affix) {
      work.spend(1);
      return (affix.fields.find("ds:") == std::string_view::npos &&
              affix.fields.find("sp:") == std::string_view::npos) ||
             std::ranges::includes(lemma_fields, lemma_fields_in(affix.fields));
    };
    const std::size_t known = forms.size();
    for (const std::string& root : roots) {
      std::vector<const Stem*> stems = morphology_.stems_of(root, pool);
      std::ranges::copy(morphology_.stems_of_lemma(root, pool), std::back_inserter(stems));
      for (const Stem* stem : stems) add_forms(*stem, lemma, allows, forms, work);
    }
    if (forms.size() != known || !language_.words.contains(lemma)) return;
    std::vector<Reading> readings;
    read_spelling(language_.own_spelling(lemma), readings, work);
    if (std::ranges::count(readings, Reading{std::string(lemma)}) != 0)
      forms.push_back({std::string(lemma)});
  }

 private:
  // Hunspell also reads a word as an affixed stem that is meant only for compounds, and as the
  // stand-in of a stem in capitals. These tags mark those readings, which are never a word's only
  // ones.
  static constexpr std::string_view kOnlyInCompound = "hs:only-in-compound";
  static constexpr std::string_view kStandIn = "hs:stand-in";

  void read_whole(std::string_view own, std::vector<Reading>& readings, Budget& work) const {
    const std::vector<std::string> spellings = case_spellings(own, language_.casing);
    const auto is_simple = [&](const std::string& spelling) {
      return language_.words.contains(language_.stored_spelling(spelling));
    };
    // The capital of a simple word is taken to start a sentence, and not a compound.
    for (const std::string& spelling : spellings) {
      if (!is_simple(spellings.back()) || is_simple(spelling))
        read_spelling(spelling, readings, work);
    }
    if (readings.empty()) {
      for (const std::string& spelling :
           mixed_spellings(language_, language_.stored_spelling(own), work))
        read_spelling(language_.own_spelling(spelling), readings, work);
    } else if (spellings.size() == 3 && !language_.words.contains(spellings[1]) &&
               (language_.marks_of(spellings[1]) & kStandsForCapitals) != 0 &&
               language_.words.contains(own)) {
      readings.push_back({spellings[1], std::string(kStandIn)});
    }
    for (const std::string& spelling : readings.empty() ? std::vector<std::string>() : spellings) {
      hunspell::StemPool pool;
      for (const Derivation& one : morphology_.derive(spelling, pool)) {
        if (is_meant_for_compounds(one))
          add_readings(one, {{}, std::string(kOnlyInCompound)}, readings, work);
      }
    }
  }

  bool is_meant_for_compounds(const Derivation& derivation) const {
    const hunspell::Flag flag = affixes_.flags.only_in_compound;
    if (derivation.is_bare()) return false;
    // Hunspell heeds the flag on every affix but a lone prefix that adds nothing.
    const bool is_marked = derivation.continues_with(flag)
                               ? derivation.inner == nullptr && derivation.single->append.empty()
                               : derivation.stem->flags.has(flag);
    return is_marked && is_licensed(derivation) && is_complete_part(derivation, affixes_.flags);
  }

  // Gives none unless the dictionary accepts exactly this spelling.
  void read_spelling(std::string_view own, std::vector<Reading>& readings, Budget& work) const {
    work.spend(2 * kStepsToDerive);
    const std::string stored = language_.stored_spelling(own);
    if (!language_.words.contains(stored)) return read_compound(stored, readings, work);
    hunspell::StemPool pool;
    std::vector<Derivation> all = morphology_.derive(own, pool);
    std::erase_if(all, [&](const Derivation& one) { return !makes_word(one, affixes_); });
    // A word from a plain list is its own lemma.
    if (all.empty()) return readings.push_back({stored});
    add_all_readings(all, {}, readings, work);
  }

  // Words that are joined by a hyphen are read as a compound, which inflects at its end.
  void read_pieces(std::string_view own, std::vector<Reading>& readings, Budget& work) const {
    if (own.size() > 1 && own.ends_with('-')) {
      own.remove_suffix(1);
      read_whole(own, readings, work);
    }
    const std::size_t hyphen = own.rfind('-');
    if (!readings.empty() || hyphen == std::string_view::npos || hyphen == 0) return;
    const std::string_view last = own.substr(hyphen + 1);
    if (last.empty()) return;
    read_whole(last, readings, work);
    const std::string head = language_.stored_spelling(own.substr(0, hyphen + 1));
    for (Reading& reading : readings) {
      reading.lemma.insert(0, head);
      if (!reading.tags.starts_with("pa:"))
        reading.tags = "pa:" + language_.stored_spelling(last) + (reading.tags.empty() ? "" : " ") +
                       reading.tags;
      reading.tags.insert(0, "pa:" + head + ' ');
    }
  }

  // If no derivation has a lemma, the first one's root stands in for it.
  void add_all_readings(const std::vector<Derivation>& all, const Reading& head,
                        std::vector<Reading>& readings, Budget& work) const {
    const std::size_t known = readings.size();
    for (const Derivation& one : all) add_readings(one, head, readings, work);
    if (readings.size() == known)
      readings.push_back(reading_of(all.front(), root_of(all.front(), affixes_), head));
  }

  Reading reading_of(const Derivation& derivation, std::string_view lemma,
                     const Reading& head) const {
    const std::string tags = hunspell::tags_in(fields_of(derivation, affixes_));
    return {head.lemma + language_.stored_form(lemma),
            head.tags + (head.tags.empty() || tags.empty() ? "" : " ") + tags};
  }

  void add_forms(const Stem& stem, std::string_view lemma, const auto& allows,
                 std::vector<Form>& forms, Budget& work) const {
    // Finding a derived lemma is slow, and it depends only on the fields before the inflection.
    std::map<std::string, bool> has_lemma;
    morphology_.expand(stem, allows, [&](const Derivation& one) {
      work.spend(kStepsToKeepReading);
      if (!makes_word(one, affixes_)) return;
      const std::string fields = fields_of(one, affixes_);
      std::string key =
          fields.find("ds:") == std::string::npos ? "" : fields.substr(0, fields.find("is:"));
      const auto [entry, is_new] =
          has_lemma.try_emplace(key.append(" ").append(hunspell::field_named(fields, "sp:")));
      if (is_new) {
        entry->second = std::ranges::any_of(
            lemmas_of(one, morphology_, work),
            [&](const std::string& own) { return language_.stored_form(own) == lemma; });
      }
      if (!entry->second) return;
      std::string form = language_.stored_form(one.form);
      if (language_.words.contains(form))
        forms.push_back({std::move(form), hunspell::tags_in(fields)});
    });
  }

  // `head` has the text and the tags of the parts before this one.
  void add_readings(const Derivation& derivation, const Reading& head,
                    std::vector<Reading>& readings, Budget& work) const {
    for (const std::string& lemma : lemmas_of(derivation, morphology_, work)) {
      work.spend(kStepsToKeepReading);
      readings.push_back(reading_of(derivation, lemma, head));
    }
  }

  // The lemma of a compound is its other parts as they stand, and then the lemma of the last.
  void read_compound(std::string_view spelling, std::vector<Reading>& readings,
                     Budget& work) const {
    std::vector<std::string_view> parts;
    if (spelling.size() > kMaxSpelledBytes || (language_.marks_of(spelling) & kForbidden) != 0 ||
        !find_compound(language_, spelling, true, &parts).is_word)
      return;
    Reading head;
    for (std::size_t index = 0; index < parts.size(); ++index) {
      work.spend(kStepsToDerive);
      hunspell::StemPool pool;
      const std::string own = language_.own_spelling(parts[index]);
      const std::vector<Derivation> all =
          derivations_of_part(morphology_, own, index, parts.size(), pool);
      head.tags.append(index == 0 ? "pa:" : " pa:").append(parts[index]);
      if (index + 1 == parts.size()) {
        head.lemma =
            spelling.substr(0, static_cast<std::size_t>(parts[index].data() - spelling.data()));
        if (all.empty()) return readings.push_back({std::string(spelling), head.tags});
        add_all_readings(all, head, readings, work);
      } else if (!all.empty()) {
        head.tags.append(" st:").append(language_.stored_form(root_of(all[0], affixes_)));
        const std::string tags = hunspell::tags_in(fields_of(all[0], affixes_));
        head.tags.append(tags.empty() ? "" : " ").append(tags);
      }
    }
  }

  const Language& language_;
  const hunspell::Morphology& morphology_;
  const hunspell::AffixRules& affixes_;
};

}  // namespace

std::unique_ptr<Readings> readings_from_affixes(const Language& language) {
  return std::make_unique<AffixReadings>(language);
}

}  // namespace minlex::spelling
