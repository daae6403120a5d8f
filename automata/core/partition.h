#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// A partition of some states into blocks, which can be split in time proportional to the states
// marked for it. A block's members lie together in one array, the marked ones first.
class Partition {
 public:
  using Block = std::uint32_t;

  // Starts with `members` as one block, unless there are none. Other states have the block kNone.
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

  // At most once for a state between two splits.
  void mark(State state) {
    Place& place = places_[state];
    Range& range = blocks_[place.block];
    if (range.end - range.first == 1) return;
    if (range.marked_end == range.first) touched_.push_back(place.block);
    const State other = members_[range.marked_end];
    members_[place.index] = other;
    places_[other].index = place.index;
    members_[range.marked_end] = state;
    place.index = range.marked_end++;
  }

  // Parts each block's marked states from its others. The smaller part becomes a new block.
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
        blocks_.push_back(part);  // Within the capacity, so `range` stays valid.
      }
      range.marked_end = range.first;
    }
    touched_.clear();
  }

  // Each state's block.
  std::vector<State> to_classes() && {
    blocks_ = std::vector<Range>();
    members_.resize(places_.size());
    for (State state = 0; state < places_.size(); ++state) members_[state] = places_[state].block;
    return std::move(members_);
  }

 private:
  struct Place {
    Block block;
    std::uint32_t index;
  };
  struct Range {
    std::uint32_t first;
    std::uint32_t marked_end;
    std::uint32_t end;
  };

  std::vector<State> members_;
  std::vector<Place> places_;
  std::vector<Range> blocks_;
  std::vector<Block> touched_;
};

// The flagged states, with the final ones apart from the others.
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
