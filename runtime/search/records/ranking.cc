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

// Some of the best postings may belong to one row, or fail the filter. Then many more are taken.
void Ranking::offer_postings(std::vector<IdRange>& postings, unsigned distance, Fit fit) {
  constexpr std::uint64_t kGrowth = 8;
  const RecordIndex& index = scope_.index;
  join_ranges(postings);
  std::uint64_t offered = 0;
  for (std::uint64_t count = std::min(limit_, index.size()); !postings.empty(); count *= kGrowth) {
    const std::vector<Weights::Place> best =
        index.postings().heaviest(postings, count, scope_.work);
    const auto fresh = std::span(best).subspan(std::min<std::uint64_t>(offered, best.size()));
    // In this tree, a "weight" is a posting.
    for (const Weights::Place place : fresh.first(std::min<std::uint64_t>(fresh.size(), kFewRows)))
      index.prefetch_token(index.position_of(place.weight));
    Rank rank;
    for (const Weights::Place place : fresh) {
      const std::uint64_t posting = place.weight;
      rank = {distance, index.starts_name(posting) ? fit : Fit::kOther, index.position_of(posting)};
      if ((fit == Fit::kWholeName && rank.fit != fit) || !wants(rank)) return;
      offer(rank);
    }
    settle();
    if (best.size() < count || !wants(rank)) return;
    offered = count;
  }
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
