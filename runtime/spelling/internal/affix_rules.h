#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <memory_resource>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/spelling/internal/affix.h"

namespace minlex::hunspell {

// The flags to which directives give a special meaning.
struct SpecialFlags {
  Flag forbidden = kNoFlag;
  Flag needs_affix = kNoFlag;
  Flag circumfix = kNoFlag;
  Flag keeps_case = kNoFlag;
  Flag not_suggested = kNoFlag;
  Flag substandard = kNoFlag;
  Flag rare = kNoFlag;
  Flag only_in_compound = kNoFlag;
  Flag any_part = kNoFlag;
  Flag first_part = kNoFlag;
  Flag middle_part = kNoFlag;
  Flag last_part = kNoFlag;
  Flag permitted_inside = kNoFlag;
  Flag never_a_part = kNoFlag;
  Flag is_compound = kNoFlag;
  Flag forces_capital = kNoFlag;
};

struct FlagDirective {
  std::string_view name;
  Flag SpecialFlags::* effect;
};

// The order of the rows is part of the file format.
inline constexpr auto kFlagDirectives = std::to_array<FlagDirective>({
    {"FORBIDDENWORD", &SpecialFlags::forbidden},
    {"NEEDAFFIX", &SpecialFlags::needs_affix},
    {"CIRCUMFIX", &SpecialFlags::circumfix},
    {"KEEPCASE", &SpecialFlags::keeps_case},
    {"NOSUGGEST", &SpecialFlags::not_suggested},
    {"SUBSTANDARD", &SpecialFlags::substandard},
    {"WARN", &SpecialFlags::rare},
    {"ONLYINCOMPOUND", &SpecialFlags::only_in_compound},
    {"COMPOUNDFLAG", &SpecialFlags::any_part},
    {"COMPOUNDBEGIN", &SpecialFlags::first_part},
    {"COMPOUNDMIDDLE", &SpecialFlags::middle_part},
    {"COMPOUNDEND", &SpecialFlags::last_part},
    {"COMPOUNDPERMITFLAG", &SpecialFlags::permitted_inside},
    {"COMPOUNDFORBIDFLAG", &SpecialFlags::never_a_part},
    {"COMPOUNDROOT", &SpecialFlags::is_compound},
    {"FORCEUCASE", &SpecialFlags::forces_capital},
});

// One flag of a COMPOUNDRULE, with its * or ?.
struct RuleStep {
  Flag flag = kNoFlag;
  std::uint32_t is_optional = 0;
  std::uint32_t repeats = 0;
};

// Keeps texts at addresses that do not change, even if the pool is moved.
class TextPool {
 public:
  TextPool() : TextPool(std::pmr::get_default_resource()) {}
  explicit TextPool(std::pmr::memory_resource* upstream)
      : memory_(std::make_unique<std::pmr::monotonic_buffer_resource>(upstream)) {}

  std::string_view keep(std::string_view text) {
    if (text.empty()) return {};
    auto* const copy = static_cast<char*>(memory_->allocate(text.size(), 1));
    return {copy, text.copy(copy, text.size())};
  }

 private:
  std::unique_ptr<std::pmr::monotonic_buffer_resource> memory_;
};

// The part of an .aff file that says which forms a stem has, and where each may stand.
struct AffixRules {
  // Returns the one copy of this condition.
  const Condition* condition(std::string_view text, bool is_for_prefix);
  // Returns a flag as the file writes it.
  std::string name_of(Flag flag) const;
  // Returns a word that is in NFC in the normal form that the stems have.
  std::string written_like_stems(std::string word) const;
  // Whether two affixes may stand on this affix's side of a stem.
  bool stacks(const Affix& affix) const noexcept { return affix.is_prefix == stacks_prefixes; }

  FlagType flag_type = FlagType::kCharacter;
  SpecialFlags flags;
  std::vector<Affix> affixes;
  std::vector<std::vector<RuleStep>> compound_rules;
  std::uint32_t shortest_part = 3;      // COMPOUNDMIN, in characters.
  bool stacks_prefixes = false;         // COMPLEXPREFIXES.
  bool may_strip_all = false;           // FULLSTRIP.
  bool parts_stack_suffixes = false;    // COMPOUNDMORESUFFIXES.
  bool forbids_rare = false;            // FORBIDWARN.
  bool suffixes_add_syllables = false;  // SYLLABLENUM.
  bool is_decomposed = false;           // Whether the stems are in NFD, as Korean's are.

  // What the affixes and the stems point to.
  FlagSets flag_sets;
  TextPool texts;
  std::array<std::map<std::string, Condition, std::less<>>, 2> conditions;
};

// One line of a .dic file.
struct Stem {
  std::string_view word;
  Flags flags;
  std::string_view fields;  // As in an Affix.
  // How many earlier stems have the same word, up to 255. Hunspell tries such homonyms in order.
  std::uint8_t homonym = 0;
  // Marks a "stand-in", a stem that is not in the file. If the file has iPod, the stand-in Ipod is
  // added so that IPOD, which is looked up as Ipod, is accepted.
  bool stands_for_capitals = false;
  bool is_mixed = false;  // Whether it starts with a small letter and has a capital, as iPod does.
};

}  // namespace minlex::hunspell
