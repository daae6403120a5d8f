#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "runtime/spelling/check/checker.h"
#include "runtime/spelling/suggest/candidates.h"
#include "runtime/spelling/suggest/error_model.h"

namespace minlex::spelling {

// Finds and ranks the candidates, and gives them the capitalization and the apostrophes of `word`.
// Returns up to `limit`, best first, with their words as they are shown.
std::vector<Candidate> suggest(const Checker& checker, const ErrorModel& model,
                               std::string_view word, std::size_t limit, Budget& work);

// Merges the results of suggest() for several dictionaries. On a tie, the earlier one comes first.
std::vector<std::string> best_words(std::vector<Candidate> candidates, std::size_t limit);

}  // namespace minlex::spelling
