#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/dictionary.h"
#include "minlex/matches.h"

// Searches that tolerate typos and differences of case and accents. They work on any dictionary,
// normalize their query, and return words as they are stored. A byte that is not part of valid
// UTF-8 counts as one character. Where a search takes a Budget named `work`, null means no limit,
// and the search throws kLimit when the budget runs out.
namespace minlex {

struct FuzzyOptions {
  Tolerance tolerance{.distance = 1};
  std::uint64_t limit = UINT64_MAX;  // The most matches to return.
  // Skips the matches that come before this one, by distance and then in byte order.
  FuzzyMatch from;
  Budget* work = nullptr;
};

// Returns exactly the words within the tolerance of `word`, nearest first and then in byte order.
MINLEX_EXPORT std::vector<FuzzyMatch> fuzzy(const Dictionary& dictionary, std::string_view word,
                                            const FuzzyOptions& options = {});

struct FuzzyPage {
  std::vector<FuzzyMatch> matches;
  // Set only if the budget ran out. Every match up to this position, whose string need not be a
  // word, is in `matches`.
  std::optional<FuzzyMatch> searched_through;
};

// Behaves like fuzzy(), but returns the matches found so far when the budget runs out. It throws
// kLimit only if the search has made no progress at all.
MINLEX_EXPORT FuzzyPage fuzzy_page(const Dictionary& dictionary, std::string_view word,
                                   const FuzzyOptions& options = {});

// Lists, in byte order, the words that have a prefix within the tolerance of `prefix` and that do
// not sort before `from`. `work` must outlive the range.
MINLEX_EXPORT WordRange with_similar_prefix(const Dictionary& dictionary, std::string_view prefix,
                                            const Tolerance& tolerance, std::string_view from = {},
                                            Budget* work = nullptr);

// Returns the number of words that have a prefix within the tolerance of `prefix`.
MINLEX_EXPORT std::uint64_t count_with_similar_prefix(const Dictionary& dictionary,
                                                      std::string_view prefix,
                                                      const Tolerance& tolerance,
                                                      Budget* work = nullptr);

struct CompleteOptions {
  std::uint64_t limit = 10;  // The most completions to return.
  Tolerance tolerance;
  Budget* work = nullptr;
  // Skips this completion and those before it, to continue an earlier call. In a dictionary with
  // weights, the search must then read the weight of every matching word.
  std::optional<Completion> after;
};

// Returns the heaviest of the words that with_similar_prefix() lists, heaviest first, without
// visiting the others. Words of equal weight come in byte order, so the result for a smaller limit
// is a prefix of the result for a larger one.
MINLEX_EXPORT std::vector<Completion> complete(const Dictionary& dictionary,
                                               std::string_view prefix,
                                               const CompleteOptions& options = {});

// Returns the same words nearest first, and in the order of complete() at each distance. To
// continue an earlier call, give its last completion as `options.after` and as `after_distance`.
MINLEX_EXPORT std::vector<NearCompletion> complete_nearest_first(
    const Dictionary& dictionary, std::string_view prefix, const CompleteOptions& options = {},
    unsigned after_distance = 0);

}  // namespace minlex
