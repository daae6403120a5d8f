#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "minlex/dictionary.h"
#include "minlex/edit_matcher.h"
#include "minlex/matches.h"

namespace minlex {

struct NearRequest {
  std::string_view query;  // In the dictionary's normal form.
  Tolerance tolerance;
  // With kPrefix, the results are the shortest prefixes that match, and not whole words.
  EditMatcher::Extent extent = EditMatcher::Extent::kWholeWord;
  std::uint64_t wanted = UINT64_MAX;  // About how many of the results the caller will use.
};

// Returns all the words within the tolerance of the query, nearest first and then in byte order, or
// all the prefixes in byte order. It is many times as fast as traversing with an EditMatcher, but
// it finds its results in no order, so it has nothing to show until it ends.
//
// It returns nothing, and spends nothing, if it would need more than is left of `work`, if it finds
// far more than is wanted, if the query is longer than kLongestBandQuery, or if it meets bytes that
// are not UTF-8. The caller must then traverse.
std::optional<std::vector<FuzzyMatch>> find_near(const Dictionary& dictionary,
                                                 const NearRequest& request, Budget& work);

// Returns the tolerance with the case rules of the dictionary's language. A query in Greek capitals
// gets the Greek rules in any dictionary.
Tolerance in_language_of(const Dictionary& dictionary, std::string_view query, Tolerance tolerance);

}  // namespace minlex
