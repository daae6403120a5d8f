#include "runtime/search/records/word_sieve.h"

#include <algorithm>
#include <bit>

#include "minlex/record.h"

namespace minlex::records {

WordSieve::WordSieve(const Scope& scope, std::size_t words)
    : scope_(scope),
      words_(words),
      bucket_shift_(static_cast<unsigned>(
          std::bit_width(((scope.dictionary.size() + 1) * kEndings) / buckets_.size()))) {}

void WordSieve::add(std::size_t word, std::span<const TermMatch> matches) {
  const auto bit = static_cast<QueryWords>(1U << word);
  for (const TermMatch& match : matches) {
    const Zones zones = zones_of(match.postings, scope_.index.size());
    zones_[word] |= zones;
    if (match.distance == 0) exact_zones_[word] |= zones;
    const std::uint64_t first = (match.first_word.begin * kEndings) >> bucket_shift_;
    const std::uint64_t end = std::min<std::uint64_t>(
        (((match.first_word.end * kEndings) - 1) >> bucket_shift_) + 1, buckets_.size());
    for (std::uint64_t bucket = first; bucket < end; ++bucket) buckets_[bucket] |= bit;
  }
}

std::span<std::uint64_t> WordSieve::sift(IdRange postings, std::size_t word, unsigned spare_typos,
                                         QueryWords fully_searched, Batch& indexes) const {
  const std::size_t size = postings.end - postings.begin;
  std::array<std::uint16_t, std::tuple_size_v<Batch>> typos{};
  for (std::size_t other = 0; other < words_; ++other) {
    if (other == word) continue;
    const Zones exact = exact_zones_[other];
    const Zones any = zones_[other];
    // A word that is absent for certain costs more typos than any search allows.
    const std::uint16_t if_absent = (fully_searched >> other & 1U) != 0 ? kMaxSearchDistance : 0;
    for (std::size_t at = 0; at < size; ++at) {
      const Zones near = scope_.index.neighbours(postings.begin + at);
      typos[at] = static_cast<std::uint16_t>(typos[at] + ((near & exact) == 0 ? 1 : 0) +
                                             ((near & any) == 0 ? if_absent : 0));
    }
  }
  std::size_t count = 0;
  for (std::size_t at = 0; at < size; ++at) {
    indexes[count] = postings.begin + at;
    count += typos[at] <= spare_typos ? 1 : 0;
  }
  return {indexes.data(), count};
}

// Most names end within a few tokens of the position, so those are read without a branch.
QueryWords WordSieve::words_near(std::uint64_t position) const {
  constexpr std::uint64_t kUsualReach = 3;
  const RecordIndex& index = scope_.index;
  // All ones if the name goes on after the token.
  const auto mask_of = [](std::uint64_t token) {
    return 0U - (token % kEndings == kGoesOn ? 1U : 0U);
  };
  unsigned words = words_at(index.token(position));
  unsigned before = ~0U;
  unsigned after = mask_of(index.token(position));
  for (std::uint64_t step = 1; step <= kUsualReach; ++step) {
    const std::uint64_t earlier = index.token(position - step);
    const std::uint64_t later = index.token(position + step);
    before &= mask_of(earlier);
    words |= (words_at(earlier) & before) | (words_at(later) & after);
    after &= mask_of(later);
  }
  if ((after | (before & mask_of(index.token(position - kUsualReach - 1)))) != 0) {
    const IdRange name = index.name_around(position);
    scope_.work.spend(name.end - name.begin);
    for (position = name.begin; position < name.end; ++position)
      words |= words_at(index.token(position));
  }
  return static_cast<QueryWords>(words);
}

}  // namespace minlex::records
