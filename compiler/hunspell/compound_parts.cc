#include "compiler/hunspell/compound_parts.h"

#include <algorithm>
#include <cassert>
#include <set>
#include <tuple>

#include "base/internal/utf8.h"
#include "compiler/construction/languages.h"
#include "minlex/sorted_builder.h"

namespace minlex::hunspell {
namespace {

using spelling::Traits;

// Expands the stems once more, and files each form under the places that it may take in a compound.
// What the checker must know about a part, such as its traits, is recorded as the part's class.
// Each form costs a few tests of flags, and a lookup of its class for each place.
class PartFinder {
 public:
  explicit PartFinder(Expansion& expansion)
      : expansion_(expansion), affixes_(expansion.affixes), flags_(affixes_.flags) {
    for (const std::vector<RuleStep>& rule : affixes_.compound_rules) {
      for (const RuleStep& step : rule) rule_flags_.insert(step.flag);
    }
    for (const spelling::JoinPattern& pattern : affixes_.rules.join_patterns) {
      pattern_flags_.insert({pattern.end_flag, pattern.begin_flag});
    }
    for (const Stem& stem : expansion.stems) {
      if (stem.flags.has(flags_.never_a_part)) never_inside_.insert(composed(stem.word));
    }
  }

  CompoundParts run() {
    const bool has_flag_compounds = flags_.any_part != kNoFlag || flags_.first_part != kNoFlag;
    for (const Stem& stem : expansion_.stems) {
      std::vector<Flag> in_rules;
      std::ranges::set_intersection(stem.flags, rule_flags_, std::back_inserter(in_rules));
      if (!has_flag_compounds && in_rules.empty()) continue;
      expansion_.expand(stem, [&](const Derivation& derivation) {
        if (!is_complete_part(derivation, flags_) ||
            count_characters(derivation.form) < affixes_.shortest_part)
          return;
        // Hunspell strips stacked affixes by the rules for whole words, which exclude such a stem.
        if (derivation.outer != nullptr && stem.flags.has(flags_.only_in_compound)) return;
        if (has_flag_compounds) add_by_flags(derivation);
        for (const Flag flag : in_rules) add_by_rule(derivation, flag);
      });
    }
    return std::move(parts_);
  }

 private:
  // Whether the stem or the affix nearest to it has the flag.
  static bool carries(const Derivation& derivation, Flag flag) {
    return derivation.stem->flags.has(flag) ||
           continues_with(derivation.inner != nullptr ? derivation.inner : derivation.single, flag);
  }

  // Whether the form's prefixes, or else its suffixes, may stand next to another part.
  bool may_face_inward(const Derivation& derivation, bool prefixes) const {
    const Affix* affix =
        prefixes == affixes_.stacks_prefixes ? derivation.inner : derivation.single;
    return affix == nullptr || continues_with(affix, flags_.permitted_inside);
  }

  // Whether the form may be followed by another part.
  bool may_lead(const Derivation& derivation) const {
    const bool stacks_too_many = derivation.outer != nullptr &&
                                 (!affixes_.parts_stack_suffixes || derivation.single != nullptr);
    return !stacks_too_many &&
           (derivation.outer != nullptr || may_face_inward(derivation, false)) &&
           !derivation.continues_with(flags_.never_a_part) &&
           !never_inside_.contains(derivation.form);
  }

  bool may_end(const Derivation& derivation) const {
    // A linking letter such as the German s needs a part after it.
    const Affix* inner = derivation.inner;
    const bool links = derivation.single == nullptr &&
                       continues_with(inner, flags_.only_in_compound) && !inner->append().empty();
    return !links && may_face_inward(derivation, true) &&
           !derivation.continues_with(flags_.never_a_part);
  }

  void add_by_flags(const Derivation& derivation) {
    const bool is_free = carries(derivation, flags_.any_part);
    // Among forms with affixes, COMPOUNDFLAG is tried first.
    const std::uint64_t order =
        derivation.search_order() + (is_free || derivation.is_bare() ? 0 : kLater);
    if (may_lead(derivation)) {
      const bool leads_freely = is_free && (derivation.single != nullptr ||
                                            !continues_with(derivation.inner, flags_.last_part));
      const std::uint64_t inner_order =
          order + (!is_free && derivation.single != nullptr ? kLater : 0);
      if (leads_freely || carries(derivation, flags_.first_part))
        add(parts_.first, derivation, inner_order, 0);
      if (leads_freely || carries(derivation, flags_.middle_part))
        add(parts_.middle, derivation, inner_order, 0);
    }
    if (may_end(derivation) && (is_free || carries(derivation, flags_.last_part))) {
      add(parts_.last, derivation, order, spelling::kIsLast);
    }
  }

  void add_by_rule(const Derivation& derivation, Flag flag) {
    const Traits traits = traits_of(*derivation.stem, affixes_);
    if ((traits & spelling::kStandsForCapitals) != 0) return;
    if (derivation.is_bare() && (traits & spelling::kForbidden) == 0)
      add(parts_.inner_by_flag[flag], derivation, 0, spelling::kByRule);
    if (may_end(derivation)) {
      add(parts_.last_by_flag[flag], derivation, derivation.search_order(),
          spelling::kByRule | spelling::kIsLast);
    }
  }

  void add(PartSet& set, const Derivation& derivation, std::uint64_t order, Traits place) {
    constexpr std::uint64_t kBytesPerPart = 120;
    expansion_.memory.charge(kBytesPerPart + derivation.form.size());
    const auto [entry, is_new] = numbers_.try_emplace(class_of(derivation, place), numbers_.size());
    assert(numbers_.size() == affixes_.rules.part_classes.size() + (is_new ? 1 : 0));
    if (is_new) affixes_.rules.part_classes.push_back(entry->first);
    if (numbers_.size() > UINT16_MAX) {
      throw Error(ErrorCode::kLimit,
                  "the parts of compounds are of over 65,535 kinds; use fewer flags in "
                  "CHECKCOMPOUNDPATTERN");
    }
    set.add(derivation.form, order, entry->second);
  }

  // Returns the class of a part. It records only what the rules ask about, because every
  // distinction between classes splits states of the automaton.
  spelling::PartClass class_of(const Derivation& derivation, Traits place) const {
    const Stem& stem = *derivation.stem;
    spelling::PartClass kind{place | traits_of(stem, affixes_)};
    // Hunspell lets a forbidden word be the last part of a COMPOUNDRULE compound.
    if ((place & spelling::kByRule) != 0 && (kind.traits & spelling::kForbidden) != 0)
      kind.traits = (kind.traits & ~spelling::kForbidden) | spelling::kNotSuggested;
    if (stem.stands_for_capitals) kind.traits = place | spelling::kForbidden;
    if ((kind.traits & spelling::kForbidden) != 0 && !derivation.is_bare())
      kind.traits |= spelling::kHasAffix;
    if (stem.flags.has(flags_.forces_capital)) kind.traits |= spelling::kForcesCapital;
    if (stem.flags.has(flags_.is_compound)) kind.traits |= spelling::kCountsTwice;
    if (!pattern_flags_.empty() && derivation.form.ends_with(stem.word))
      kind.traits |= spelling::kEndsWithStem;
    for (const Flag flag : pattern_flags_) {
      if (stem.flags.has(flag) || derivation.continues_with(flag)) kind.flags.push_back(flag);
    }
    for (const Affix* affix : {derivation.inner, derivation.outer, derivation.single}) {
      if (affix == nullptr || !affixes_.rules.has(spelling::kNoRepeatedPart)) continue;
      (affix->is_prefix() ? kind.prefix_bytes : kind.suffix_bytes) +=
          static_cast<std::uint32_t>(affix->append().size());
    }
    return kind;
  }

  // Added to a search order, it puts a derivation after all those without it.
  static constexpr std::uint64_t kLater = std::uint64_t{1} << 32U;

  Expansion& expansion_;
  AffixFile& affixes_;
  const SpecialFlags& flags_;
  std::set<Flag> rule_flags_;
  std::set<Flag> pattern_flags_;
  std::set<std::string, std::less<>> never_inside_;
  std::map<spelling::PartClass, std::uint32_t> numbers_;
  CompoundParts parts_;
};

}  // namespace

automata::Dfa PartSet::to_automaton() {
  // The end mark is appended before sorting. It is the greatest byte, so it moves a form after the
  // longer forms that start with it.
  for (Entry& part : parts_) part.form += static_cast<char>(spelling::kEndOfSpelling);
  std::ranges::sort(parts_, {},
                    [](const Entry& part) { return std::tie(part.form, part.order, part.place); });
  SortedBuilder builder;
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    if (i != 0 && parts_[i].form == parts_[i - 1].form) continue;
    const std::uint32_t number = parts_[i].class_number;
    assert(number <= UINT16_MAX);
    builder.add(parts_[i].form + static_cast<char>(number >> 8U) + static_cast<char>(number));
  }
  parts_ = {};
  return minlex::to_automaton(builder.finish());
}

CompoundParts find_compound_parts(Expansion& expansion) { return PartFinder(expansion).run(); }

}  // namespace minlex::hunspell
