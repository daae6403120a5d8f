#include "compiler/hunspell/simple_forms.h"

#include <algorithm>

#include "base/text/internal/letters.h"
#include "compiler/construction/build_words.h"
#include "compiler/support/string_map.h"

namespace minlex::hunspell {
namespace {

using spelling::kForbidden;
using spelling::kStandsForCapitals;
using spelling::Traits;

constexpr std::uint64_t kBytesPerEntry = 200;

// Decides which forms are words and which get marks. Several stems can produce the same form, and
// the derivation that Hunspell would find first then decides the form's traits, such as being
// forbidden. Few stems have traits, so their forms are expanded first and held in a hash table. The
// forms of all other stems are streamed to the builder, at the cost of one lookup in that table
// each.
class FormClassifier {
 public:
  explicit FormClassifier(Expansion& expansion)
      : expansion_(expansion), flags_(expansion.affixes.flags) {
    for (const Stem& stem : expansion.stems) {
      const Traits traits = traits_of(stem, expansion.affixes);
      if (traits == 0) continue;
      expansion.expand(stem, [&](const Derivation& derivation) {
        const bool is_banned_stem = derivation.is_bare() && (traits & kForbidden) != 0;
        if (!is_whole_word(derivation, flags_) && !is_banned_stem) return;
        expansion.memory.charge(kBytesPerEntry + (2 * derivation.form.size()));
        const Claim claim = claim_of(derivation, traits);
        const auto entry = marked_.try_emplace(derivation.form, claim).first;
        entry->second = std::min(entry->second, claim);
      });
    }
  }

  // Appends some more words to `lines`, one on each line. Returns false when it has appended the
  // last.
  bool write_some(std::string& lines) {
    constexpr std::size_t kEnough = 256 << 10;
    const std::vector<Stem>& stems = expansion_.stems;
    if (const ProgressCallback& report = expansion_.options.on_progress)
      report("expanding", next_stem_, stems.size());
    for (; next_stem_ < stems.size() && lines.size() < kEnough; ++next_stem_) {
      if (traits_of(stems[next_stem_], expansion_.affixes) == 0)
        write_forms(stems[next_stem_], lines);
    }
    if (next_stem_ < stems.size()) return true;
    for (const auto& [form, claim] : marked_) {
      if ((claim.traits & (kForbidden | kStandsForCapitals)) == 0)
        lines.append(form).push_back('\n');
    }
    return false;
  }

  Marks marks() const {
    Marks marks;
    for (const auto& [form, claim] : marked_) {
      if (claim.traits != 0) marks.emplace(form, claim.traits);
    }
    // A form in mixed case, such as iPod, is also accepted with a capital, as at the start of a
    // sentence.
    const Casing casing{expansion_.affixes.rules.has(spelling::kTurkicCase)};
    for (const std::string& form : mixed_) {
      if (!marks.contains(form)) marks.emplace(casing.capitalized(form), kStandsForCapitals);
    }
    return marks;
  }

 private:
  // One derivation of a form. The least claim decides the form's traits: real stems come before
  // stand-ins, then Hunspell's search order counts, and then the order of the stems.
  struct Claim {
    bool is_stand_in;
    std::uint64_t order;
    const Stem* stem;
    Traits traits;

    auto operator<=>(const Claim&) const = default;
  };

  static Claim claim_of(const Derivation& derivation, Traits traits) {
    return {derivation.stem->stands_for_capitals, derivation.search_order(), derivation.stem,
            traits};
  }

  void write_forms(const Stem& stem, std::string& lines) {
    const bool is_mixed = shape_of(stem.word) == Shape::kMixed;
    expansion_.expand(stem, [&](const Derivation& derivation) {
      if (!is_whole_word(derivation, flags_)) return;
      if (is_mixed && shape_of(derivation.form) == Shape::kMixed) {
        expansion_.memory.charge(kBytesPerEntry + (2 * derivation.form.size()));
        mixed_.emplace_back(derivation.form);
      }
      const auto entry = marked_.find(derivation.form);
      if (entry == marked_.end()) return lines.append(derivation.form).push_back('\n');
      entry->second = std::min(entry->second, claim_of(derivation, 0));
    });
  }

  Expansion& expansion_;
  const SpecialFlags& flags_;
  StringMap<Claim> marked_;
  std::vector<std::string> mixed_;
  std::size_t next_stem_ = 0;
};

}  // namespace

SimpleForms expand_simple_forms(Expansion& expansion) {
  FormClassifier classifier(expansion);
  const Dawg words =
      build_generated([&](std::string& lines) { return classifier.write_some(lines); },
                      expansion.options, expansion.workspace);
  return {words, classifier.marks()};
}

}  // namespace minlex::hunspell
