#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/dawg/state_table.h"
#include "compiler/dawg/word_counts.h"

namespace minlex {

// Tells which states go into tails, and numbers the others. In canonical order the states of a
// chain are adjacent, with the last one first, so one pass can measure each chain. A chain that is
// too long for one tail keeps a state between its tails.
class TailStates {
 public:
  explicit TailStates(const detail::StateTable& states);
  // Returns nothing unless tails would halve the file or make lookups faster.
  static std::optional<TailStates> if_they_pay(const detail::StateTable& states,
                                               const WordCounts& words);

  std::size_t count() const noexcept { return count_; }
  bool has(StateId state) const noexcept {
    return ((blocks_[state / 64].kept >> (state % 64)) & 1U) == 0;
  }
  void for_each_kept(const auto& use) const {
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      for (std::uint64_t rest = blocks_[block].kept; rest != 0; rest &= rest - 1)
        use(static_cast<StateId>((64 * block) + static_cast<std::size_t>(std::countr_zero(rest))));
    }
  }
  // Returns the number of earlier states that are not in tails.
  StateId kept_before(StateId state) const noexcept {
    const Block& block = blocks_[state / 64];
    return block.kept_before + static_cast<StateId>(std::popcount(
                                   block.kept & ((std::uint64_t{1} << (state % 64)) - 1)));
  }

 private:
  struct Block {
    std::uint64_t kept = 0;  // A bit for each of 64 states.
    StateId kept_before = 0;
  };

  std::vector<Block> blocks_;
  std::size_t count_ = 0;
};

}  // namespace minlex
