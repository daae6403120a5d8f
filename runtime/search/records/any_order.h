#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/search/records/ranking.h"
#include "runtime/search/records/word_placer.h"

namespace minlex::records {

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
  void find(std::size_t word, Effort effort);
  std::pair<std::uint64_t, std::size_t> rarest_word();
  void scan(std::size_t word, unsigned typos, Ranking& ranking);
  void judge(std::uint64_t position, Ranking& ranking);

  const Scope& scope_;
  std::vector<Term> words_;
  QueryWords all_words_;
  WordSieve sieve_;
  WordPlacer placer_;
  std::optional<Placement> together_;

  // The rest belongs to the planned effort.
  Effort effort_ = Effort::kExact;
  Fit best_fit_ = Fit::kOther;
  // For each word, the plan is to read its postings with fewer typos than this.
  std::array<unsigned, kMostWordsInAnyOrder> planned_{};
  QueryWords fully_searched_ = 0;
  std::set<std::uint64_t> long_names_;  // The starts of those that have been judged.
};

}  // namespace minlex::records
