#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/spelling/internal/affix_rules.h"
#include "runtime/spelling/internal/rules.h"

// The directives of an .aff file that each set one member, for reading them and for writing them
// back.
namespace minlex::hunspell {

template <typename Effect>
struct Directive {
  std::string_view name;
  Effect effect;
};

// Older names of two of kFlagDirectives.
inline constexpr auto kOldFlagDirectives = std::to_array<FlagDirective>({
    {"PSEUDOROOT", &SpecialFlags::needs_affix},
    {"COMPOUNDLAST", &SpecialFlags::last_part},
});

inline constexpr auto kSwitches = std::to_array<Directive<bool AffixRules::*>>({
    {"COMPLEXPREFIXES", &AffixRules::stacks_prefixes},
    {"FULLSTRIP", &AffixRules::may_strip_all},
    {"COMPOUNDMORESUFFIXES", &AffixRules::parts_stack_suffixes},
    {"FORBIDWARN", &AffixRules::forbids_rare},
    {"SYLLABLENUM", &AffixRules::suffixes_add_syllables},
});

inline constexpr auto kOptions = std::to_array<Directive<std::uint32_t>>({
    {"CHECKSHARPS", spelling::kSharpS},
    {"NOSPLITSUGS", spelling::kNoSplitSuggestions},
    {"CHECKCOMPOUNDCASE", spelling::kNoCapitalAtJoin},
    {"CHECKCOMPOUNDTRIPLE", spelling::kNoTripleAtJoin},
    {"SIMPLIFIEDTRIPLE", spelling::kSimplifiedTriple},
    {"CHECKCOMPOUNDDUP", spelling::kNoRepeatedStem},
    {"CHECKCOMPOUNDREP", spelling::kNoCompoundNearWord},
});

inline constexpr auto kTexts = std::to_array<Directive<std::string spelling::Rules::*>>({
    {"IGNORE", &spelling::Rules::ignored},
    {"WORDCHARS", &spelling::Rules::word_characters},
    {"TRY", &spelling::Rules::letters_by_frequency},
    {"KEY", &spelling::Rules::keyboard},
});

}  // namespace minlex::hunspell
