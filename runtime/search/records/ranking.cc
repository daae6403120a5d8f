#include "runtime/search/records/ranking.h"

#include <algorithm>
#include <tuple>

namespace minlex::records {
namespace {

// Up to this limit, the rows are kept in order as they come.
constexpr std::uint64_t kFewRows = 64;
constexpr std::uint64_t kStepsToKeepARow = 16;

}  // namespace

Ranking::Ranking(const Scope& scope, const RowFilter& filter, std::uint64_t limit)
    : scope_(scope), filter_(filter), limit_(limit) {
  rows_.reserve(std::min(limit, kFewRows) + 1);
}

void Ranking::offer(const Rank& rank) {
  has_seen_match_ = true;
  if (!wants(rank)) return;
  const std::uint64_t row = scope_.index.row_at(rank.position);
  scope_.work.spend(4);
  if (!filter_.admits(row)) return;
  scope_.work.spend(kStepsToKeepARow);
  if (limit_ > kFewRows) {
    rows_.push_back({rank, row});
    if (rows_.size() / 2 > limit_) settle();
    return;
  }
  if (const auto known = std::ranges::find(rows_, row, &RankedRow::row); known != rows_.end()) {
    if (known->rank <= rank) return;
    rows_.erase(known);
  }
  auto place = rows_.end();
  while (place != rows_.begin() && rank < place[-1].rank) --place;
  rows_.insert(place, {rank, row});
  if (rows_.size() > limit_) rows_.pop_back();
  if (rows_.size() == limit_) cutoff_ = rows_.back().rank;
  settled_ = rows_.size();
}

void Ranking::offer_every_row() {
  const RecordIndex& index = scope_.index;
  for (Rank rank{0, Fit::kStartOfName}; rank.position < index.size() && wants(rank);
       ++rank.position) {
    scope_.work.spend(1);
    if (rank.position == 0 || index.token(rank.position - 1) % kEndings == kEndsRow) offer(rank);
  }
}

// Some of the best postings may belong to one row, or fail the filter. Then many more are taken,
// until reading all of them is quicker than sorting that many.
void Ranking::offer_postings(std::vector<IdRange>& postings, unsigned distance, Fit fit) {
  constexpr std::uint64_t kGrowth = 8;
  const RecordIndex& index = scope_.index;
  // Returns false if no smaller posting is wanted either.
  const auto offer_posting = [&](std::uint64_t posting) {
    const Rank rank{distance, index.starts_name(posting) ? fit : Fit::kOther,
                    index.position_of(posting)};
    if ((fit == Fit::kWholeName && rank.fit != fit) || !wants(rank)) return false;
    offer(rank);
    return true;
  };
  join_ranges(postings);
  std::uint64_t total = 0;
  for (const IdRange range : postings) total += range.end - range.begin;
  std::uint64_t offered = 0;
  for (std::uint64_t count = limit_; count < total / (offered == 0 ? 1 : kGrowth);
       count *= kGrowth) {
    // In this tree, a "weight" is a posting.
    const std::vector<Weights::Place> best =
        index.postings().heaviest(postings, count, scope_.work);
    const auto fresh = std::span(best).subspan(std::min<std::uint64_t>(offered, best.size()));
    for (const Weights::Place place : fresh.first(std::min<std::uint64_t>(fresh.size(), kFewRows)))
      index.prefetch_token(index.position_of(place.weight));
    const bool wants_more = std::ranges::all_of(fresh, offer_posting, &Weights::Place::weight);
    settle();
    if (!wants_more || fresh.empty() || !offer_posting(fresh.back().weight)) return;
    offered = count;
  }
  constexpr std::uint64_t kLookAhead = 16;
  for (const auto [begin, end] : postings) {
    for (std::uint64_t at = begin; at < end; ++at) {
      scope_.work.spend(1);
      index.prefetch_token(
          index.position_of(index.postings().of(std::min(at + kLookAhead, end - 1))));
      offer_posting(index.postings().of(at));
    }
  }
  settle();
}

std::span<const RankedRow> Ranking::settle() {
  if (settled_ == rows_.size()) return rows_;
  scope_.work.spend(rows_.size());
  std::ranges::sort(rows_, {}, [](const RankedRow& one) { return std::tie(one.row, one.rank); });
  rows_.erase(std::ranges::unique(rows_, {}, &RankedRow::row).begin(), rows_.end());
  std::ranges::sort(rows_, {}, &RankedRow::rank);
  if (rows_.size() >= limit_) {
    rows_.resize(limit_);
    cutoff_ = rows_.back().rank;
  }
  settled_ = rows_.size();
  return rows_;
}

}  // namespace minlex::records
