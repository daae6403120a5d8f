#pragma once

#include <string_view>
#include <vector>

#include "runtime/spelling/check/verdict.h"
#include "runtime/spelling/language.h"

namespace minlex::spelling {

// Decides whether `word` is a compound: two or more parts that the compound automaton and the rules
// for joins allow. `was_capitalized` says whether the typed word had a capital, which FORCEUCASE
// requires. Without compounds in the language, no word is one. If it is one, its parts are
// stored in `split`, unless that is null.
Verdict find_compound(const Language& language, std::string_view word, bool was_capitalized,
                      std::vector<std::string_view>* split = nullptr);

}  // namespace minlex::spelling
