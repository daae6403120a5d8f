#include "runtime/search/records/any_order.h"

#include <algorithm>
#include <numeric>

namespace minlex::records {

AnyOrder::AnyOrder(const Scope& scope, std::span<const std::string_view> words) : scope_(scope) {
  words_.reserve(words.size());
  for (const std::string_view& word : words) {
    words_.emplace_back(scope, word,
                        &word == &words.back() ? Term::Extent::kPrefix : Term::Extent::kWholeWords);
  }
}

// A word may have only the typos that the others leave it. Returns false if they need too many.
bool AnyOrder::find_words(unsigned distance) {
  unsigned needed = 0;
  for (const Term& word : words_) needed += word.least_distance();
  for (Term& word : words_) {
    if (needed > distance) return false;
    needed -= word.least_distance();
    word.find(distance - needed);
    needed += word.least_distance();
  }
  return needed <= distance;
}

// A name is a candidate if it has a word with fewer typos than are counted for that word. Once the
// counts add up to more than the distance, no match can be missed. Each is added where it brings
// the fewest postings.
std::vector<IdRange> AnyOrder::candidates(unsigned distance) const {
  std::array<unsigned, kMostWordsInAnyOrder> counted{};
  std::vector<IdRange> postings;
  for (unsigned total = 0; total <= distance; ++total) {
    std::pair<std::uint64_t, std::size_t> rarest{UINT64_MAX, 0};
    for (std::size_t word = 0; word < words_.size(); ++word) {
      std::uint64_t count = 0;
      for (const TermMatch& match : words_[word].matches())
        count += match.distance == counted[word] ? match.postings.end - match.postings.begin : 0;
      rarest = std::min(rarest, {count, word});
    }
    words_[rarest.second].add_postings(counted[rarest.second]++, postings);
  }
  join_ranges(postings);
  return postings;
}

void AnyOrder::offer_names(unsigned distance, Ranking& ranking) {
  constexpr std::uint64_t kLookAhead = 8;
  if (!find_words(distance)) return;
  const RecordIndex& index = scope_.index;
  const auto position_at = [&](std::uint64_t at) {
    return index.position_of(index.postings().of(at));
  };
  for (const IdRange postings : candidates(distance)) {
    for (std::uint64_t at = postings.begin; at < postings.end; ++at) {
      index.prefetch_token(position_at(std::min(at + kLookAhead, postings.end - 1)));
      const IdRange name = index.name_around(position_at(at));
      scope_.work.spend(name.end - name.begin);
      const Rank rank{distance, Fit::kOther, name.begin};
      if (ranking.wants(rank) && !place_in(name, distance).empty()) ranking.offer(rank);
    }
  }
  ranking.settle();
}

std::span<const Placement> AnyOrder::place_in(IdRange name, unsigned distance) {
  if (name.end - name.begin < words_.size()) return {};
  std::array<Choices, kMostWordsInAnyOrder> all;
  choices_.clear();
  for (std::size_t word = 0; word < words_.size(); ++word) {
    all[word] = {choices_.size(), 0, distance + 1};
    for (std::uint64_t position = name.begin; position < name.end; ++position) {
      words_[word].for_each_placement(position, distance, [&](const Placement& placement) {
        choices_.push_back(placement);
        all[word].least_distance = std::min(all[word].least_distance, placement.distance);
      });
    }
    if (all[word].least_distance > distance) return {};
    distance -= all[word].least_distance;
    all[word].end = choices_.size();
  }
  // The words with the fewest choices go first, so that a conflict shows early.
  const std::span<Choices> words(all.data(), words_.size());
  std::ranges::stable_sort(words, {}, [](const Choices& one) { return one.end - one.begin; });
  chosen_.clear();
  choose(words, distance);
  return chosen_;
}

// NOLINTNEXTLINE(misc-no-recursion): once for each word.
bool AnyOrder::choose(std::span<const Choices> words, unsigned spare_typos) {
  if (words.empty()) return true;
  const Choices& word = words.front();
  for (std::size_t index = word.begin; index < word.end; ++index) {
    const Placement& choice = choices_[index];
    const auto overlaps = [&](const Placement& other) {
      return choice.positions.begin < other.positions.end &&
             other.positions.begin < choice.positions.end;
    };
    scope_.work.spend(1 + chosen_.size());
    const unsigned more = choice.distance - word.least_distance;
    if (more > spare_typos || std::ranges::any_of(chosen_, overlaps)) continue;
    chosen_.push_back(choice);
    if (choose(words.subspan(1), spare_typos - more)) return true;
    chosen_.pop_back();
  }
  return false;
}

}  // namespace minlex::records
