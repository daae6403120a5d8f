#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "runtime/internal/layout.h"

namespace minlex {

// Maps each state of a layout to a number, which is initially kNone. A reference that operator[]
// returns is valid until the next call. For a layout with dense keys, the map is an array.
template <Layout L, bool kIsDense = L::kHasDenseKeys>
class StateNumbers {
 public:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  explicit StateNumbers(const L& layout) : layout_(layout), numbers_(layout.key_limit(), kNone) {}
  std::uint32_t& operator[](State state) { return numbers_[layout_.key(state)]; }

 private:
  const L& layout_;
  std::vector<std::uint32_t> numbers_;
};

// For sparse keys, the map is a hash table with linear probing. It is written here because the
// runtime links no other library and std::unordered_map takes three times the memory.
template <Layout L>
class StateNumbers<L, false> {
 public:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  explicit StateNumbers(const L& layout) : layout_(layout) {}

  std::uint32_t& operator[](State state) {
    if (used_ > slots_.size() / 4 * 3) grow();
    assert(used_ < slots_.size());  // Probing ends only if a slot is empty.
    const std::uint64_t key = layout_.key(state);
    Slot& slot = find(key);
    used_ += slot.key() == kNoKey ? 1 : 0;
    slot = {static_cast<std::uint32_t>(key), static_cast<std::uint32_t>(key >> 32U), slot.number};
    return slot.number;
  }

 private:
  static constexpr std::uint64_t kNoKey = UINT64_MAX;
  // The key is split in two so that a slot takes 12 bytes rather than 16.
  struct Slot {
    std::uint32_t low = UINT32_MAX;
    std::uint32_t high = UINT32_MAX;
    std::uint32_t number = kNone;

    std::uint64_t key() const noexcept { return (std::uint64_t{high} << 32U) | low; }
  };

  Slot& find(std::uint64_t key) noexcept {
    std::size_t index = ((key ^ (key >> 31U)) * 0x9E3779B97F4A7C15U) >> (64 - bits_);
    while (slots_[index].key() != key && slots_[index].key() != kNoKey)
      index = (index + 1) & (slots_.size() - 1);
    return slots_[index];
  }

  void grow() {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(std::size_t{1} << ++bits_))) {
      if (old.key() != kNoKey) find(old.key()) = old;
    }
  }

  const L& layout_;
  unsigned bits_ = 6;
  std::vector<Slot> slots_ = std::vector<Slot>(std::size_t{1} << bits_);
  std::size_t used_ = 0;
};

}  // namespace minlex
