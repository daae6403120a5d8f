#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/spelling/language.h"

// Chooses among derivations, and puts them into words.
namespace minlex::spelling {

// The steps that a Budget is charged for finding the derivations of one spelling.
inline constexpr std::uint64_t kStepsToDerive = 2000;

// Whether the derivation is licensed, may stand alone, and has a stem that is not forbidden.
bool makes_word(const hunspell::Derivation& derivation, const hunspell::AffixRules& affixes);

// Returns the derivations that `own` may have as part number `index` of a compound of `count`
// parts.
std::vector<hunspell::Derivation> derivations_of_part(const hunspell::Morphology& morphology,
                                                      std::string_view own, std::size_t index,
                                                      std::size_t count, hunspell::StemPool& pool);

// Returns a text such as `the stem "happy" with the prefix "un" (flag U)`.
std::string describe(const hunspell::Derivation& derivation, const Language& language);

// Says what keeps a derivation that does not make a word from doing so.
std::string describe_obstacle(const hunspell::Derivation& derivation,
                              const hunspell::AffixRules& affixes);

}  // namespace minlex::spelling
