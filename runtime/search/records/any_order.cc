#include "runtime/search/records/any_order.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace minlex::records {

AnyOrder::AnyOrder(const Scope& scope, std::span<const std::string_view> words)
    : scope_(scope),
      all_words_(static_cast<WordSet>((1U << words.size()) - 1)),
      bucket_shift_(static_cast<unsigned>(
          std::bit_width(((scope.dictionary.size() + 1) * kEndings) / buckets_.size()))) {
  words_.reserve(words.size());
  for (const std::string_view& word : words) {
    words_.emplace_back(scope, word, std::span<const std::size_t>(),
                        &word == &words.back() ? Term::Extent::kPrefix : Term::Extent::kWholeWords);
    find(words_.size() - 1, Effort::kExact);
  }
  exact_zones_ = zones_;
}

// NOLINTNEXTLINE(misc-no-recursion): once, for the lesser distance.
void AnyOrder::find(std::size_t word, Effort effort) {
  const auto bit = static_cast<WordSet>(1U << word);
  if (effort == Effort::kTwoTypos) find(word, Effort::kOneTypo);
  fully_searched_ |= bit;
  for (const TermMatch& match : words_[word].find(effort)) {
    zones_[word] |= zones_of(match.postings, scope_.index.size());
    const std::uint64_t first = (match.first_word.begin * kEndings) >> bucket_shift_;
    const std::uint64_t end = std::min<std::uint64_t>(
        (((match.first_word.end * kEndings) - 1) >> bucket_shift_) + 1, buckets_.size());
    for (std::uint64_t bucket = first; bucket < end; ++bucket) buckets_[bucket] |= bit;
  }
}

// A name is a candidate if it has a word with fewer typos than are planned for that word. Once
// those numbers add up to more than the distance, no match can be missed.
std::uint64_t AnyOrder::plan(Effort effort) {
  if (std::exchange(effort_, effort) != effort) fully_searched_ = 0;
  planned_ = {};
  std::uint64_t postings = 0;
  for (unsigned total = 0; total <= distance_of(effort); ++total) {
    const auto [count, word] = rarest_word();
    postings += count;
    ++planned_[word];
  }
  return postings;
}

// Returns the fewest postings that planning one more typo adds, and the word for which it does.
std::pair<std::uint64_t, std::size_t> AnyOrder::rarest_word() {
  constexpr std::uint64_t kPostingsWorthASearch = 400;
  const auto is_known = [&](std::size_t word) {
    return planned_[word] == 0 || words_[word].has_tried(effort_);
  };
  for (;;) {
    std::pair<std::uint64_t, std::size_t> rarest{UINT64_MAX, 0};
    for (std::size_t word = 0; word < words_.size(); ++word) {
      std::uint64_t count = is_known(word) ? 0 : kPostingsWorthASearch;
      for (const TermMatch& match : words_[word].matches())
        count += match.distance == planned_[word] ? match.postings.end - match.postings.begin : 0;
      rarest = std::min(rarest, {count, word});
    }
    if (is_known(rarest.second)) return rarest;
    find(rarest.second, effort_);
  }
}

void AnyOrder::offer_names(Ranking& ranking, bool also_in_order) {
  best_fit_ = also_in_order ? Fit::kWholeName : Fit::kOther;
  long_names_.clear();
  for (std::size_t word = 0; word < words_.size(); ++word) {
    for (unsigned typos = 0; typos < planned_[word]; ++typos) scan(word, typos, ranking);
  }
  ranking.settle();
}

// Judges the names in which the word has this many typos. Each test is dearer than the one before.
void AnyOrder::scan(std::size_t word, unsigned typos, Ranking& ranking) {
  const unsigned distance = distance_of(effort_);
  std::vector<IdRange> ranges;
  words_[word].add_postings(typos, ranges);
  join_ranges(ranges);
  Batch batch;  // NOLINT(cppcoreguidelines-pro-type-member-init): sift() fills it.
  for (const auto [begin, end] : ranges) {
    for (std::uint64_t at = begin; at < end; at += batch.size()) {
      const IdRange postings{at, std::min(at + batch.size(), end)};
      const std::span<std::uint64_t> passed = sift(postings, word, distance - typos, batch);
      scope_.work.spend(1 + ((postings.end - at) / 8) + (2 * passed.size()));
      const std::uint64_t bound = ranking.position_bound(distance, best_fit_);
      std::size_t count = 0;
      for (const std::uint64_t index : passed) {
        passed[count] = scope_.index.position_of(scope_.index.postings().of(index));
        count += passed[count] < bound ? 1 : 0;
      }
      for (const std::uint64_t position : passed.first(count))
        scope_.index.prefetch_token(position);
      for (const std::uint64_t position : passed.first(count)) {
        const unsigned missing = all_words_ & ~words_near(position);
        if ((missing & fully_searched_) == 0 && (distance > 1 || (missing & (missing - 1)) == 0))
          judge(position, ranking);
      }
    }
  }
}

// Returns the indexes of the postings whose neighbours may be the other words, with these typos.
std::span<std::uint64_t> AnyOrder::sift(IdRange postings, std::size_t word, unsigned spare_typos,
                                        Batch& indexes) const {
  const std::size_t size = postings.end - postings.begin;
  std::array<std::uint16_t, std::tuple_size_v<Batch>> typos{};
  for (std::size_t other = 0; other < words_.size(); ++other) {
    if (other == word) continue;
    const Zones exact = exact_zones_[other];
    const Zones any = zones_[other];
    const std::uint16_t if_absent = (fully_searched_ >> other & 1U) != 0 ? kMaxSearchDistance : 0;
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

// Returns the words that may match in the name around this position. Most names end within a few
// tokens of it, so those are read without a branch.
AnyOrder::WordSet AnyOrder::words_near(std::uint64_t position) const {
  constexpr std::uint64_t kUsualReach = 3;
  const RecordIndex& index = scope_.index;
  const auto words_at = [&](std::uint64_t token) {
    return unsigned{buckets_[(token >> bucket_shift_) % buckets_.size()]};
  };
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
  return static_cast<WordSet>(words);
}

void AnyOrder::judge(std::uint64_t position, Ranking& ranking) {
  const IdRange name = scope_.index.name_around(position);
  const unsigned distance = distance_of(effort_);
  Rank rank{distance, best_fit_, name.begin};
  if (name.end - name.begin < words_.size() || !ranking.wants(rank)) return;
  // A long name may have the scanned word very many times.
  constexpr std::uint64_t kLongName = 16;
  if (name.end - name.begin > kLongName && !long_names_.insert(name.begin).second) return;
  const bool may_span_words = effort_ != Effort::kTypoInAWord;
  if (fully_searched_ != all_words_) {
    const WordSet inexact = list_choices(name, 0, may_span_words);
    const auto count = static_cast<unsigned>(std::popcount(inexact));
    // A name that matches exactly has been offered before.
    if (count > distance || (count == 0 && choose_all(0))) return;
    for (std::size_t word = 0; word < words_.size(); ++word) {
      if (count < distance || (inexact >> word & 1U) != 0) find(word, effort_);
    }
  }
  if (list_choices(name, distance, may_span_words) != 0 || !choose_all(distance)) return;
  const std::optional<Placement> all =
      best_fit_ == Fit::kOther ? std::nullopt : in_order(name, distance);
  if (!all || all->positions.begin != name.begin) {
    rank.fit = Fit::kOther;
  } else if (!all->is_whole || all->positions.end != name.end) {
    rank.fit = Fit::kStartOfName;
  }
  ranking.offer(rank);
}

// Among the listed choices, returns the first place where each word matches one word, in order.
std::optional<Placement> AnyOrder::in_order(IdRange name, unsigned distance) const {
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

std::span<const Placement> AnyOrder::placements_in(IdRange name, unsigned distance) {
  if (list_choices(name, distance, true) != 0) return {};
  if (const std::optional<Placement> all = in_order(name, distance)) {
    chosen_.assign(1, *all);
  } else if (!choose_all(distance)) {
    return {};
  }
  return chosen_;
}

// Lists each word's placements with up to this many typos, and returns the words that have none.
AnyOrder::WordSet AnyOrder::list_choices(IdRange name, unsigned distance, bool may_span_words) {
  WordSet missing = 0;
  choices_.clear();
  choices_.reserve(2 * kMostWordsInAnyOrder);
  for (std::size_t word = 0; word < words_.size(); ++word) {
    Choices& own = by_word_[word] = {choices_.size(), 0, distance + 1};
    for (std::uint64_t position = name.begin; position < name.end; ++position) {
      const std::uint64_t bucket =
          (scope_.index.token(position) >> bucket_shift_) % buckets_.size();
      if ((buckets_[bucket] >> word & 1U) == 0) continue;
      words_[word].for_each_placement(position, distance, [&](const Placement& placement) {
        if (!may_span_words && placement.positions.end != position + 1) return;
        choices_.push_back(placement);
        own.least_distance = std::min(own.least_distance, placement.distance);
      });
    }
    own.end = choices_.size();
    if (own.begin == own.end) missing |= static_cast<WordSet>(1U << word);
  }
  scope_.work.spend(words_.size() * (name.end - name.begin));
  return missing;
}

// Looks for a choice for each word, with no two overlapping, and leaves them in `chosen_`.
bool AnyOrder::choose_all(unsigned distance) {
  std::array<Choices, kMostWordsInAnyOrder> copy = by_word_;
  const std::span<Choices> words(copy.data(), words_.size());
  for (const Choices& word : words) {
    if (word.least_distance > distance) return false;
    distance -= word.least_distance;
  }
  // The words with the fewest choices go first, so that a conflict shows early.
  for (auto first = words.begin(); first != words.end(); ++first) {
    std::iter_swap(first, std::ranges::min_element(first, words.end(), {}, [](const Choices& one) {
                     return one.end - one.begin;
                   }));
  }
  chosen_.clear();
  chosen_.reserve(kMostWordsInAnyOrder);
  return choose(words, distance);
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
