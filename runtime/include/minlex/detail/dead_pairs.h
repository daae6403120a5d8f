#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace minlex::detail {

// Not public API. Remembers the dead pairs that a search has met. A pair of a graph state and a
// matcher state is dead if no match can be reached from it. Many paths lead to one state, so
// skipping dead pairs lets a search that finds nothing take time in proportion to the automaton
// rather than to its words. The table is a direct-mapped cache of bounded size: a pair that is
// evicted is merely searched again.
class DeadPairs {
 public:
  void count_step() noexcept { ++steps_; }

  // Called before the search descends from a pair at `depth`. Returns false if the pair is known to
  // be dead. Otherwise the pair is "open" until the search returns from it or finds a match.
  bool enter(std::uint64_t key, std::uint32_t match, std::size_t depth) {
    if (key >= UINT32_MAX) return true;
    const std::uint64_t pair = ((key + 1) << 32U) | match;
    if (pairs_[slot_of(pair)] == pair) return false;
    open_.push_back({pair, depth, steps_});
    return true;
  }

  // Called at each match. The match lies below every open pair, so none of them is dead.
  void found_word() noexcept { open_.clear(); }

  // Called when the search backtracks to `depth`. The open pairs that are deeper led to no match,
  // and those that were costly to search are remembered.
  void return_to(std::size_t depth) {
    for (; !open_.empty() && open_.back().depth > depth; open_.pop_back()) {
      if (steps_ - open_.back().steps_before >= kStepsWorthRemembering) remember(open_.back().pair);
    }
  }

 private:
  static constexpr std::uint64_t kStepsWorthRemembering = 4;
  static constexpr unsigned kFirstBits = 8;
  static constexpr unsigned kMostBits = 20;
  struct Open {
    std::uint64_t pair;
    std::size_t depth;
    std::uint64_t steps_before;
  };

  std::size_t slot_of(std::uint64_t pair) const noexcept {
    return ((pair ^ (pair >> 29U)) * 0x9E3779B97F4A7C15U) >> (64 - bits_);
  }

  void remember(std::uint64_t pair) {
    assert(pair != 0);  // Zero marks an empty slot.
    if (++stored_ > pairs_.size() / 2 && bits_ < kMostBits) {
      bits_ += 2;
      for (const std::uint64_t old :
           std::exchange(pairs_, std::vector<std::uint64_t>(1U << bits_))) {
        if (old != 0) pairs_[slot_of(old)] = old;
      }
    }
    pairs_[slot_of(pair)] = pair;
  }

  unsigned bits_ = kFirstBits;
  std::vector<std::uint64_t> pairs_ = std::vector<std::uint64_t>(1U << kFirstBits);
  std::size_t stored_ = 0;
  std::vector<Open> open_;
  std::uint64_t steps_ = 0;
};

}  // namespace minlex::detail
