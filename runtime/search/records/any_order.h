#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/search/records/ranking.h"
#include "runtime/search/records/term.h"

namespace minlex::records {

// A longer query matches only with its words in order, because the orders multiply.
inline constexpr std::size_t kMostWordsInAnyOrder = 8;

// Matches each word of a query at a different place in a name. The postings of the rarest words
// give the candidates, and each candidate's tokens are then compared with all the words.
class AnyOrder {
 public:
  // The arguments' targets must outlive this object. There must be from 2 to kMostWordsInAnyOrder
  // words, of which the last is a prefix.
  AnyOrder(const Scope& scope, std::span<const std::string_view> words);

  // Offers the names that match with this many typos in all. Call it for each distance from 0 up.
  void offer_names(unsigned distance, Ranking& ranking);

  // Returns a placement for each word in the name, with at most this many typos in all, or none.
  // They are valid until the next call.
  std::span<const Placement> place_in(IdRange name, unsigned distance);

 private:
  // The placements of one word, in `choices_`.
  struct Choices {
    std::size_t begin = 0;
    std::size_t end = 0;
    unsigned least_distance = 0;
  };

  bool find_words(unsigned distance);
  std::vector<IdRange> candidates(unsigned distance) const;
  bool choose(std::span<const Choices> words, unsigned spare_typos);

  const Scope& scope_;
  std::vector<Term> words_;
  std::vector<Placement> choices_;
  std::vector<Placement> chosen_;
};

}  // namespace minlex::records
