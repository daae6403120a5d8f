#include "runtime/search/records/any_order.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace minlex::records {

AnyOrder::AnyOrder(const Scope& scope, std::span<const std::string_view> words)
    : scope_(scope),
      all_words_(static_cast<QueryWords>((1U << words.size()) - 1)),
      sieve_(scope, words.size()),
      placer_(scope, words_, sieve_) {
  words_.reserve(words.size());
  for (const std::string_view& word : words) {
    words_.emplace_back(scope, word, std::span<const std::size_t>(),
                        &word == &words.back() ? Term::Extent::kPrefix : Term::Extent::kWholeWords);
    find(words_.size() - 1, Effort::kExact);
  }
}

// NOLINTNEXTLINE(misc-no-recursion): once, for the lesser distance.
void AnyOrder::find(std::size_t word, Effort effort) {
  if (effort == Effort::kTwoTypos) find(word, Effort::kOneTypo);
  fully_searched_ |= static_cast<QueryWords>(1U << word);
  sieve_.add(word, words_[word].find(effort));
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
  WordSieve::Batch batch;  // NOLINT(cppcoreguidelines-pro-type-member-init): sift() fills it.
  for (const auto [begin, end] : ranges) {
    for (std::uint64_t at = begin; at < end; at += batch.size()) {
      const IdRange postings{at, std::min(at + batch.size(), end)};
      const std::span<std::uint64_t> passed =
          sieve_.sift(postings, word, distance - typos, fully_searched_, batch);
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
        const unsigned missing = all_words_ & ~unsigned{sieve_.words_near(position)};
        // A word whose typos have not been searched may seem to be missing, once for each typo.
        const bool lacks_several = (missing & (missing - 1)) != 0;
        if ((missing & fully_searched_) == 0 && (distance > 1 || !lacks_several))
          judge(position, ranking);
      }
    }
  }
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
    const QueryWords inexact = placer_.list_choices(name, 0, may_span_words);
    const auto count = static_cast<unsigned>(std::popcount(inexact));
    // A name that matches exactly has been offered before.
    if (count > distance || (count == 0 && !placer_.in_any_order(0).empty())) return;
    for (std::size_t word = 0; word < words_.size(); ++word) {
      if (count < distance || (inexact >> word & 1U) != 0) find(word, effort_);
    }
  }
  if (placer_.list_choices(name, distance, may_span_words) != 0 ||
      placer_.in_any_order(distance).empty())
    return;
  const std::optional<Placement> all =
      best_fit_ == Fit::kOther ? std::nullopt : placer_.in_order(name, distance);
  if (!all || all->positions.begin != name.begin) {
    rank.fit = Fit::kOther;
  } else if (!all->is_whole || all->positions.end != name.end) {
    rank.fit = Fit::kStartOfName;
  }
  ranking.offer(rank);
}

std::span<const Placement> AnyOrder::placements_in(IdRange name, unsigned distance) {
  if (placer_.list_choices(name, distance, true) != 0) return {};
  together_ = placer_.in_order(name, distance);
  return together_ ? std::span<const Placement>(&*together_, 1) : placer_.in_any_order(distance);
}

}  // namespace minlex::records
