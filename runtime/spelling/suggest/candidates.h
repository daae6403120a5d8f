#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "runtime/spelling/check/checker.h"
#include "runtime/spelling/suggest/error_model.h"

namespace minlex::spelling {

// The search for one word's candidates stops after about this many steps.
inline constexpr std::int64_t kMostSearchSteps = 400'000;

struct Candidate {
  std::string word;  // In its stored form.
  int cost = 0;      // The total cost of the edits that lead to it.
  int score = 0;  // The cost plus penalties for the word itself, such as rarity. Lower is better.
};

// Returns the words and phrases that may be suggested for `word`, which must be in its stored form.
// They are those whose edits cost little more than the cheapest candidate's, in no particular
// order.
std::vector<Candidate> find_candidates(const Checker& checker, const ErrorModel& model,
                                       std::string_view word, Budget& work);

}  // namespace minlex::spelling
