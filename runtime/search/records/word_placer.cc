#include "runtime/search/records/word_placer.h"

#include <algorithm>
#include <utility>

namespace minlex::records {

QueryWords WordPlacer::list_choices(IdRange name, unsigned distance, bool may_span_words) {
  QueryWords missing = 0;
  choices_.clear();
  choices_.reserve(2 * kMostWordsInAnyOrder);
  for (std::size_t word = 0; word < words_.size(); ++word) {
    Choices& own = by_word_[word] = {choices_.size(), 0, distance + 1};
    for (std::uint64_t position = name.begin; position < name.end; ++position) {
      if ((sieve_.words_at(scope_.index.token(position)) >> word & 1U) == 0) continue;
      words_[word].for_each_placement(position, distance, [&](const Placement& placement) {
        if (!may_span_words && placement.positions.end != position + 1) return;
        choices_.push_back(placement);
        if (placement.distance < own.least_distance) own = {own.begin, 0, placement.distance};
        own.best_count += placement.distance == own.least_distance ? 1 : 0;
      });
    }
    own.end = choices_.size();
    if (own.begin == own.end) missing |= static_cast<QueryWords>(1U << word);
  }
  scope_.work.spend(words_.size() * (name.end - name.begin));
  return missing;
}

std::span<const Placement> WordPlacer::in_any_order(unsigned distance) {
  std::array<Choices, kMostWordsInAnyOrder> copy = by_word_;
  const std::span<Choices> words(copy.data(), words_.size());
  for (const Choices& word : words) {
    if (word.least_distance > distance) return {};
    distance -= word.least_distance;
  }
  // The words with the fewest of their best choices go first, so that a conflict shows early.
  for (auto first = words.begin(); first != words.end(); ++first) {
    std::iter_swap(first, std::ranges::min_element(first, words.end(), {}, [](const Choices& one) {
                     return one.best_count;
                   }));
  }
  chosen_.clear();
  chosen_.reserve(kMostWordsInAnyOrder);
  choose(words, distance);
  return chosen_;
}

// NOLINTNEXTLINE(misc-no-recursion): once for each word.
bool WordPlacer::choose(std::span<const Choices> words, unsigned spare_typos) {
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

std::optional<Placement> WordPlacer::in_order(IdRange name, unsigned distance) const {
  for (std::uint64_t first = name.begin; first + words_.size() <= name.end; ++first) {
    Placement all{{first, first}};
    for (const Choices& word : std::span(by_word_).first(words_.size())) {
      Placement best{.distance = distance + 1};
      for (const Placement& one : std::span(choices_).subspan(word.begin, word.end - word.begin)) {
        const bool is_next =
            one.positions.begin == all.positions.end && one.positions.end == all.positions.end + 1;
        if (is_next && std::pair(one.distance, best.bytes) < std::pair(best.distance, one.bytes))
          best = one;
      }
      scope_.work.spend(1 + word.end - word.begin);
      all = {{first, all.positions.end + 1},
             all.bytes + best.bytes,
             all.distance + best.distance,
             best.is_whole};
      if (all.distance > distance) break;
    }
    if (all.distance <= distance) return all;
  }
  return std::nullopt;
}

}  // namespace minlex::records
