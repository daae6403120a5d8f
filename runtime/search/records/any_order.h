#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/search/records/ranking.h"
#include "runtime/search/records/term.h"

namespace minlex::records {

// A longer query matches only with its words in order, because the orders multiply.
inline constexpr std::size_t kMostWordsInAnyOrder = 8;

// Matches each word of a query at a different place in a name. The postings of the rarest words
// give the candidates, and each candidate's tokens are then compared with all the words. A word's
// typos are searched only once a candidate needs them.
class AnyOrder {
 public:
  // The arguments' targets must outlive this object. There must be from 2 to kMostWordsInAnyOrder
  // words, of which the last is a prefix.
  AnyOrder(const Scope& scope, std::span<const std::string_view> words);

  // Chooses the postings to read for this effort, and returns how many they are. Each lesser
  // distance must have been tried.
  std::uint64_t plan(Effort effort);
  // Offers the names that match with the planned effort. They get Fit::kOther, unless
  // `also_in_order` is set. That is only for Effort::kTypoInAWord, and slows a long scan.
  void offer_names(Ranking& ranking, bool also_in_order);

  // Returns where the words match in a name that was offered with this distance: together if they
  // are in order, and otherwise each by itself. The result is valid until the next call.
  std::span<const Placement> placements_in(IdRange name, unsigned distance);

 private:
  // A bit for each of the query's words.
  using WordSet = std::uint8_t;

  using Batch = std::array<std::uint64_t, 128>;

  // The placements of one word, in `choices_`.
  struct Choices {
    std::size_t begin = 0;
    std::size_t end = 0;
    unsigned least_distance = 0;
  };

  void find(std::size_t word, Effort effort);
  std::pair<std::uint64_t, std::size_t> rarest_word();
  void scan(std::size_t word, unsigned typos, Ranking& ranking);
  std::span<std::uint64_t> sift(IdRange postings, std::size_t word, unsigned spare_typos,
                                Batch& indexes) const;
  WordSet words_near(std::uint64_t position) const;
  void judge(std::uint64_t position, Ranking& ranking);
  std::optional<Placement> in_order(IdRange name, unsigned distance) const;
  WordSet list_choices(IdRange name, unsigned distance, bool may_span_words);
  bool choose_all(unsigned distance);
  bool choose(std::span<const Choices> words, unsigned spare_typos);

  const Scope& scope_;
  std::vector<Term> words_;
  WordSet all_words_;
  Effort effort_ = Effort::kExact;
  Fit best_fit_ = Fit::kOther;
  // For each word, the plan is to read its postings with fewer typos than this.
  std::array<unsigned, kMostWordsInAnyOrder> planned_{};
  WordSet fully_searched_ = 0;  // With the current effort.
  // For each bucket of consecutive ids, the words that have a match which may start with one of
  // them.
  std::array<WordSet, 2048> buckets_{};
  unsigned bucket_shift_;  // Turns a token into its bucket.
  // The zones of each word's exact matches, and of all its matches so far.
  std::array<Zones, kMostWordsInAnyOrder> exact_zones_{};
  std::array<Zones, kMostWordsInAnyOrder> zones_{};
  std::array<Choices, kMostWordsInAnyOrder> by_word_;
  std::set<std::uint64_t>
      long_names_;  // The starts of those that have been judged with this effort.
  std::vector<Placement> choices_;
  std::vector<Placement> chosen_;
};

}  // namespace minlex::records
