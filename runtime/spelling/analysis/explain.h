#pragma once

#include <string_view>

#include "minlex/budget.h"
#include "minlex/matches.h"
#include "runtime/spelling/language.h"

namespace minlex::spelling {

// Implements Speller::explain(). It checks the word again with a trace, so that the reasons are the
// checker's own, and then asks the morphology how each spelling in the trace is made.
Explanation explain(const Language& language, const PersonalWords& personal, std::string_view word,
                    bool is_right, Budget& work);

}  // namespace minlex::spelling
