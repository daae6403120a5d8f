#pragma once

#include <string_view>

#include "runtime/spelling/check/verdict.h"
#include "runtime/spelling/language.h"

namespace minlex::spelling {

// Whether `word` is two parts or more that the language's compound automaton and its rules for
// joins allow. The language must have compounds.
Verdict find_compound(const Language& language, std::string_view word, bool was_capitalized);

}  // namespace minlex::spelling
