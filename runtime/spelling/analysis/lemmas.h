#pragma once

#include <string>
#include <vector>

#include "minlex/budget.h"
#include "runtime/spelling/morphology/morphology.h"

// What the morphological fields of hunspell(5) say about a derivation.
namespace minlex::hunspell {

// Returns the fields of the prefixes, the stem and the suffixes, in the order of the word. An affix
// that has none is named by its flag, as in "fl:S".
std::string fields_of(const Derivation& derivation, const AffixRules& affixes);

// Returns the fields without those that do not describe the reading: st:, al: and ph:.
std::string tags_in(std::string_view fields);

// Returns the stem's st: field or else its word, after any sp: field of the derivation.
std::string root_of(const Derivation& derivation, const AffixRules& affixes);

// Returns the lemmas that Hunspell gives. The lemma is the root, unless the reading has
// derivational suffixes (ds:). Then it is each form of the root that has these and no inflection,
// if there is any.
std::vector<std::string> lemmas_of(const Derivation& derivation, const Morphology& morphology,
                                   Budget& work);

}  // namespace minlex::hunspell
