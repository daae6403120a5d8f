#pragma once

#include <string_view>

#include "minlex/budget.h"
#include "runtime/spelling/language.h"

namespace minlex::spelling {

// Implements Speller::add_like().
bool add_like(const Language& language, std::string_view word, std::string_view model,
              PersonalWords& personal, Budget& work);

}  // namespace minlex::spelling
