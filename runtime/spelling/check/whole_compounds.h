#pragma once

#include <span>
#include <string_view>

#include "runtime/spelling/check/joins.h"

// The rules on a whole compound. Some of them ask the morphology how a part is made, which takes
// microseconds, so each first tries to answer without it.
namespace minlex::spelling {

// Applies COMPOUNDWORDMAX and COMPOUNDSYLLABLE. `is_before_hyphen` is for Hungarian's moving rule.
bool is_short_enough(const Language& language, std::string_view word, std::span<const Part> parts,
                     bool is_before_hyphen);

// Applies CHECKCOMPOUNDDUP: returns whether the last two parts are made from the same stem.
bool repeats_stem(const Language& language, std::string_view word, std::span<const Part> parts);

// Returns whether one letter missing, extra, wrong or swapped would make `word` a simple word.
bool is_typo_of_simple_word(const Language& language, std::string_view word);

}  // namespace minlex::spelling
