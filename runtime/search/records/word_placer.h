#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "runtime/search/records/word_sieve.h"

namespace minlex::records {

// Finds a place for each of a query's words in one name at a time.
class WordPlacer {
 public:
  // The arguments must outlive the placer.
  WordPlacer(const Scope& scope, const std::vector<Term>& words, const WordSieve& sieve)
      : scope_(scope), words_(words), sieve_(sieve) {}

  // Lists each word's placements in the name, with up to this many typos, and returns the words
  // that have none. The other functions choose among those placements.
  QueryWords list_choices(IdRange name, unsigned distance, bool may_span_words);

  // Returns a placement for each word, such that no two overlap and they have at most this many
  // typos together, or else none. They are valid until the next call.
  std::span<const Placement> in_any_order(unsigned distance);
  // Returns the first place in the name where each word matches one word, in order.
  std::optional<Placement> in_order(IdRange name, unsigned distance) const;

 private:
  // The placements of one word, in `choices_`.
  struct Choices {
    std::size_t begin = 0;
    std::size_t end = 0;
    unsigned least_distance = 0;
    std::size_t best_count = 0;  // How many have that distance.
  };

  bool choose(std::span<const Choices> words, unsigned spare_typos);

  const Scope& scope_;
  const std::vector<Term>& words_;
  const WordSieve& sieve_;
  std::array<Choices, kMostWordsInAnyOrder> by_word_;
  std::vector<Placement> choices_;
  std::vector<Placement> chosen_;
};

}  // namespace minlex::records
