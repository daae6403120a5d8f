#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/query/depth_first.h"

namespace minlex {

// Finds and numbers the shared states, which are those that are reached in more than one way. A
// depth-first search meets every other state only once, so it needs to remember nothing about them,
// and with long words they are nearly all the states. One search marks the shared states in a bit
// vector indexed by slot, and a state's number is the count of marks before its own, found in
// constant time. This takes about one bit for each slot, and a second bit during construction.
template <Layout L>
class SharedStates {
 public:
  static constexpr std::uint32_t kUnshared = UINT32_MAX;

  // Also verifies the encoding of each state that it meets, and throws if the file is damaged.
  SharedStates(const L& layout, const DictionaryInfo& stated)
      : layout_(layout), bits_((layout.slot_limit() / kWordBits) + 1) {
    mark(stated);
    std::uint64_t count = 0;
    for (std::size_t word = 0; word < bits_.size(); ++word) {
      if (word % kBlockWords == 0) before_block_.push_back(static_cast<std::uint32_t>(count));
      count += std::popcount(bits_[word]);
    }
    if (count >= kUnshared) layout.damaged("too many states");
    size_ = static_cast<std::uint32_t>(count);
  }

  std::uint32_t size() const noexcept { return size_; }

  // These count all reachable states and transitions, shared or not.
  std::uint64_t all_states() const noexcept { return states_; }
  std::uint64_t all_transitions() const noexcept { return transitions_; }

  // Returns whether `state`, which must be reachable, is shared.
  bool contains(State state) const noexcept {
    const std::uint64_t slot = layout_.slot(state);
    return slot != kNoSlot && (bits_[slot / kWordBits] & bit_of(slot)) != 0;
  }
  // Returns a number below size() for a shared state, and kUnshared for any other reachable state.
  std::uint32_t number_of(State state) const noexcept {
    if (!contains(state)) return kUnshared;
    const std::uint64_t slot = layout_.slot(state);
    const std::size_t word = slot / kWordBits;
    std::uint32_t number =
        before_block_[word / kBlockWords] + std::popcount(bits_[word] & (bit_of(slot) - 1));
    for (std::size_t earlier = word - (word % kBlockWords); earlier < word; ++earlier)
      number += std::popcount(bits_[earlier]);
    assert(number < size_);
    return number;
  }

 private:
  static constexpr std::size_t kWordBits = 64;
  static constexpr std::size_t kBlockWords = 4;

  static std::uint64_t bit_of(std::uint64_t slot) noexcept {
    return std::uint64_t{1} << (slot % kWordBits);
  }

  void mark(const DictionaryInfo& stated) {
    std::vector<bool> seen(layout_.slot_limit());
    std::uint64_t states = 0;
    std::uint64_t ways_in = 0;
    const auto enter = [&](State state, Arc /*arc*/) {
      ++ways_in;
      if (const std::uint64_t slot = layout_.slot(state); slot != kNoSlot) {
        if (slot >= seen.size()) layout_.damaged("a state lies outside the file");
        if (seen[slot]) {
          bits_[slot / kWordBits] |= bit_of(slot);
          return false;
        }
        seen[slot] = true;
        layout_.verify_state(state);
      }
      if (++states > stated.states) layout_.damaged("a wrong state count");
      return true;
    };
    depth_first(layout_, enter, [](State, Arc) {});
    states_ = states;
    transitions_ = ways_in - 1;  // The root is entered without a transition.
  }

  const L& layout_;
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint32_t> before_block_;  // The number of marks before each block of `bits_`.
  std::uint32_t size_ = 0;
  std::uint64_t states_ = 0;
  std::uint64_t transitions_ = 0;
};

}  // namespace minlex
