#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/budget.h"
#include "minlex/matches.h"
#include "runtime/internal/wide_characters.h"

namespace minlex {

// The steps charged for keeping a result, so that a budget also bounds the results' memory.
inline constexpr std::uint64_t kStepsToKeep = 64;

// Collects what the searches for one query find, in any order and with repeats. It counts their
// steps apart from the budget, which pays only for a search that gets to its end.
class Findings {
 public:
  // `work` must outlive this object.
  Findings(Budget& work, std::uint64_t most_found)
      : work_(work), allowance_(work.left()), most_found_(most_found) {}

  // Returns false if the search should give up. Calls the budget's check as often as spending
  // would.
  bool spend(std::uint64_t steps) {
    steps_ += steps;
    for (; steps_ >= next_check_; next_check_ += Budget::kStepsBetweenChecks) work_.check();
    return steps_ + walks_.spent() <= allowance_ && found_.size() <= most_found_;
  }

  // Counts the further steps of a linked layout, and never runs out.
  Budget& walks() noexcept { return walks_; }

  // `text` is as it was read in that direction.
  void add(std::string_view text, unsigned distance, Direction direction);

  // Each of these charges the budget, and may be called only once.
  // Returns each word once with its least distance, nearest first and then in byte order.
  std::vector<FuzzyMatch> take_words();
  // Returns, in byte order, the texts that do not start with another. Their distances are 0.
  std::vector<FuzzyMatch> take_shortest_prefixes();

 private:
  struct Found {
    std::uint64_t key;  // The first eight bytes, in an order that compares as the text does.
    std::size_t start;
    std::uint32_t size;
    std::uint32_t distance;
  };

  std::string_view text_of(const Found& found) const noexcept {
    return {texts_.data() + found.start, found.size};
  }
  void charge_and_sort();

  Budget& work_;
  std::uint64_t allowance_;
  std::uint64_t most_found_;
  std::uint64_t steps_ = 0;
  Budget walks_;
  std::uint64_t next_check_ = Budget::kStepsBetweenChecks;
  std::string texts_;
  std::vector<Found> found_;
};

}  // namespace minlex
