#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "runtime/spelling/check/checker.h"
#include "runtime/spelling/suggest/error_model.h"

namespace minlex::spelling {

// The most steps that one word's search takes.
inline constexpr std::int64_t kMostSearchSteps = 400'000;

struct Candidate {
  std::string word;  // As it is stored.
  int cost = 0;      // Of its edits.
  int score = 0;     // With what speaks against the word itself.
};

// The words, and pairs of words, that may be suggested for `word`, which is in its stored form.
// They are those whose edits cost little more than the cheapest's, in no order.
std::vector<Candidate> find_candidates(const Checker& checker, const ErrorModel& model,
                                       std::string_view word, Budget& work);

}  // namespace minlex::spelling
