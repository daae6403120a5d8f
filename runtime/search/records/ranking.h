#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "runtime/search/records/row_filter.h"
#include "runtime/search/records/term.h"

namespace minlex::records {

// How much of a name a query matches. Better ones come first.
enum class Fit : std::uint8_t { kWholeName, kStartOfName, kOther };

// A match's place in the order of the results.
struct Rank {
  unsigned distance = 0;
  Fit fit = Fit::kWholeName;
  std::uint64_t position = 0;  // In the matched name.

  auto operator<=>(const Rank&) const = default;
};

struct RankedRow {
  Rank rank;
  std::uint64_t row = 0;
};

// Keeps the best rows that pass a filter, each with the best of the ranks that it is offered with.
class Ranking {
 public:
  // The arguments must outlive the ranking, and `limit` must not be 0.
  Ranking(const Scope& scope, const RowFilter& filter, std::uint64_t limit);

  // Returns false if a match of this rank, or of a worse one, could not change the result.
  bool wants(const Rank& rank) const noexcept { return !cutoff_ || rank < *cutoff_; }
  // Returns the least position at which a match of this distance and fit is not wanted.
  std::uint64_t position_bound(unsigned distance, Fit fit) const noexcept {
    if (wants({distance, fit, UINT64_MAX})) return UINT64_MAX;
    return cutoff_ && wants({distance, fit}) ? cutoff_->position : 0;
  }
  // Whether any match has been offered, even one that the filter refused.
  bool has_seen_match() const noexcept { return has_seen_match_; }

  void offer(const Rank& rank);
  // Offers the rows in order, as an empty query matches them all.
  void offer_every_row();
  // Offers the best matches among the postings, without reading the others. Those that start a name
  // have this fit. Those of later words have Fit::kOther, or are left out if whole names are
  // wanted.
  void offer_postings(std::vector<IdRange>& postings, unsigned distance, Fit fit);

  // Drops the rows beyond the limit, which makes wants() exact, and returns the others in order.
  std::span<const RankedRow> settle();

 private:
  const Scope& scope_;
  const RowFilter& filter_;
  std::uint64_t limit_;
  std::vector<RankedRow> rows_;  // Until they are settled, a row may be here several times.
  std::size_t settled_ = 0;
  std::optional<Rank> cutoff_;
  bool has_seen_match_ = false;
};

}  // namespace minlex::records
