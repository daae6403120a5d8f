#pragma once

#include "compiler/hunspell/affix_file.h"

// A dictionary's source may write letters otherwise than the words are stored.
namespace minlex::hunspell {

// Composes the stems and the affixes of files that were saved in NFD, which restores them. If
// affixes attach inside a composed letter, as Korean's do, it leaves them, and marks the rules as
// decomposed.
// It also finds whether the forms need normalizing.
void settle_normal_form(Description& description);

// If the dictionary has a spelling of its own, sets kRespelt, and converts the rules that apply to
// stored words to the spelling that people use.
void respell_rules(spelling::Rules& rules);

// Returns the pairs of DictionaryInfo::spelling_variants.
TextPairs spelling_variants(const spelling::Rules& rules);

}  // namespace minlex::hunspell
