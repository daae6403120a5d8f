#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "runtime/spelling/check/checker.h"
#include "runtime/spelling/suggest/error_model.h"

namespace minlex::spelling {

// Implements Speller::suggest(): finds and ranks the candidates, and gives them the capitalization
// and the apostrophes of `word`.
std::vector<std::string> suggest(const Checker& checker, const ErrorModel& model,
                                 std::string_view word, std::size_t limit, Budget& work);

}  // namespace minlex::spelling
