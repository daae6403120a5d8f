#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/dictionary.h"
#include "minlex/matches.h"

// Searches that forgive typos, case and accents. They work on any dictionary, normalize their
// query, and give the words as they are stored. A byte that is not UTF-8 counts as a character.
namespace minlex {

struct FuzzyOptions {
  Tolerance tolerance{.distance = 1};
  std::uint64_t limit = UINT64_MAX;
  // Leaves out the matches that sort before this one.
  FuzzyMatch from;
  Budget* work = nullptr;
};

// Exactly the words within the tolerance of `word`, nearest first and then in byte order.
MINLEX_EXPORT std::vector<FuzzyMatch> fuzzy(const Dictionary& dictionary, std::string_view word,
                                            const FuzzyOptions& options = {});

struct FuzzyPage {
  std::vector<FuzzyMatch> matches;
  // Set if the work ran out. Every match up to this one, which need not be a word, is given.
  std::optional<FuzzyMatch> searched_through;
};

// As fuzzy(), but running out of work is an error only if the search has got nowhere.
MINLEX_EXPORT FuzzyPage fuzzy_page(const Dictionary& dictionary, std::string_view word,
                                   const FuzzyOptions& options = {});

// The words that have a prefix within the tolerance of `prefix` and are not below `from`, in byte
// order. `work` must outlive the range.
MINLEX_EXPORT WordRange with_similar_prefix(const Dictionary& dictionary, std::string_view prefix,
                                            const Tolerance& tolerance, std::string_view from = {},
                                            Budget* work = nullptr);

// How many those are.
MINLEX_EXPORT std::uint64_t count_with_similar_prefix(const Dictionary& dictionary,
                                                      std::string_view prefix,
                                                      const Tolerance& tolerance,
                                                      Budget* work = nullptr);

struct CompleteOptions {
  std::uint64_t limit = 10;
  Tolerance tolerance;
  Budget* work = nullptr;
  // Leaves out this completion and those before it. With weights, this reads every match's weight.
  std::optional<Completion> after;
};

// The heaviest of the words that with_similar_prefix() lists, without visiting the others. Equal
// weights come in byte order, so a smaller limit gives the start of a larger one's answer.
MINLEX_EXPORT std::vector<Completion> complete(const Dictionary& dictionary,
                                               std::string_view prefix,
                                               const CompleteOptions& options = {});

}  // namespace minlex
