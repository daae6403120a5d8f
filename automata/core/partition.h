#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// A refinable partition of a set of states into blocks. The caller marks some states, and split()
// then separates the marked states of each block from the unmarked ones. A block's members are
// contiguous in one array with the marked ones first, so marking is one swap, and splitting takes
// time proportional to the number of marked states.
class Partition {
 public:
  using Block = std::uint32_t;

  // Starts with `members` as the only block, or with no block if `members` is empty. For all other
  // states, block_of() returns kNone.
  Partition(State state_count, std::vector<State> members)
      : members_(std::move(members)), places_(state_count, {kNone, 0}) {
    const auto count = static_cast<std::uint32_t>(members_.size());
    for (std::uint32_t index = 0; index < count; ++index) places_[members_[index]] = {0, index};
    blocks_.reserve(count);
    if (count != 0) blocks_.push_back({0, 0, count});
  }

  Block size() const noexcept { return static_cast<Block>(blocks_.size()); }
  Block block_of(State state) const noexcept { return places_[state].block; }
  std::span<const State> members(Block block) const noexcept {
    return {members_.data() + blocks_[block].first, members_.data() + blocks_[block].end};
  }
  void prefetch(State state) const noexcept { __builtin_prefetch(&places_[state]); }

  // Requires that `state` is in a block and has not been marked since the last split().
  void mark(State state) {
    Place& place = places_[state];
    assert(place.block != kNone);
    Range& range = blocks_[place.block];
    assert(place.index >= range.marked_end);
    if (range.end - range.first == 1) return;
    if (range.marked_end == range.first) touched_.push_back(place.block);
    const State other = members_[range.marked_end];
    members_[place.index] = other;
    places_[other].index = place.index;
    members_[range.marked_end] = state;
    place.index = range.marked_end++;
  }

  // Splits every block that has both marked and unmarked states, and clears the marks. The smaller
  // part gets a new block number, and the larger part keeps the old one.
  void split() {
    for (const Block block : touched_) {
      Range& range = blocks_[block];
      const std::uint32_t middle = range.marked_end;
      if (middle != range.end) {
        const Range part = middle - range.first <= range.end - middle
                               ? Range{range.first, range.first, middle}
                               : Range{middle, middle, range.end};
        (part.first == range.first ? range.first : range.end) = middle;
        for (std::uint32_t i = part.first; i < part.end; ++i) places_[members_[i]].block = size();
        // The constructor reserved a block for each member, so `range` stays valid.
        assert(blocks_.size() < blocks_.capacity());
        blocks_.push_back(part);
      }
      range.marked_end = range.first;
    }
    touched_.clear();
  }

  // Returns the block of each state, reusing the partition's memory.
  std::vector<State> to_classes() && {
    blocks_ = std::vector<Range>();
    members_.resize(places_.size());
    for (State state = 0; state < places_.size(); ++state) members_[state] = places_[state].block;
    return std::move(members_);
  }

 private:
  struct Place {
    Block block;
    std::uint32_t index;  // The state's index in members_.
  };
  // A block is members_[first, end), and its marked states are members_[first, marked_end).
  struct Range {
    std::uint32_t first;
    std::uint32_t marked_end;
    std::uint32_t end;
  };

  std::vector<State> members_;
  std::vector<Place> places_;  // Indexed by state.
  std::vector<Range> blocks_;
  std::vector<Block> touched_;  // The blocks that have a marked state.
};

// Returns the partition of the states in `is_member` into final and non-final states.
inline Partition partition_by_finality(const Nfa& nfa, std::span<const std::uint8_t> is_member) {
  std::vector<State> members;
  members.reserve(nfa.size());
  for (State state = 0; state < nfa.size(); ++state) {
    if (is_member[state] != 0) members.push_back(state);
  }
  Partition partition(nfa.size(), std::move(members));
  for (State state = 0; state < nfa.size(); ++state) {
    if (is_member[state] != 0 && nfa.is_final(state)) partition.mark(state);
  }
  partition.split();
  return partition;
}

}  // namespace minlex::automata
