#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/search/records/term.h"

namespace minlex::records {

// A longer query matches only with its words in order, because the orders multiply.
inline constexpr std::size_t kMostWordsInAnyOrder = 8;

// A bit for each of a query's words.
using QueryWords = std::uint8_t;

// Quick tests that rule out most names which lack one of a query's words. They know only the
// matches that have been added, and may pass a name that has none of those.
class WordSieve {
 public:
  using Batch = std::array<std::uint64_t, 128>;

  // `scope` must outlive the sieve.
  WordSieve(const Scope& scope, std::size_t words);

  void add(std::size_t word, std::span<const TermMatch> matches);

  // Returns the indexes of those postings of `word` whose neighbours may be the other words, with
  // at most `spare_typos` among them. It reads no name. The words in `fully_searched` have no
  // further matches, and there must be at most a batch of postings.
  std::span<std::uint64_t> sift(IdRange postings, std::size_t word, unsigned spare_typos,
                                QueryWords fully_searched, Batch& indexes) const;
  // Returns the words that may match from this token on.
  QueryWords words_at(std::uint64_t token) const noexcept {
    return buckets_[(token >> bucket_shift_) % buckets_.size()];
  }
  // Returns the words that may match anywhere in the name that has this position.
  QueryWords words_near(std::uint64_t position) const;

 private:
  const Scope& scope_;
  std::size_t words_;
  std::array<QueryWords, 2048> buckets_{};  // Each stands for a run of consecutive ids.
  unsigned bucket_shift_;
  // The zones of each word's exact matches, and of all its matches.
  std::array<Zones, kMostWordsInAnyOrder> exact_zones_{};
  std::array<Zones, kMostWordsInAnyOrder> zones_{};
};

}  // namespace minlex::records
