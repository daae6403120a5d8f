#pragma once

#include <string_view>

#include "minlex/budget.h"
#include "runtime/spelling/check/checker.h"

namespace minlex::spelling {

// Looks for an entry that the tokenizer has cut up, such as "ad hoc" or "max_depth". Returns the
// stretch of `text` that spells a stored or personal entry and holds more than `piece`, or an empty
// view. Any blanks but an empty line stand for a space, and each word may be capitalized.
std::string_view find_entry_around(const Checker& checker, std::string_view text,
                                   std::string_view piece, Budget& work);

}  // namespace minlex::spelling
