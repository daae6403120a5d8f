#pragma once

#include <algorithm>
#include <cstdint>

#include "automata/internal/acyclic_store.h"
#include "minlex/automata/automaton.h"

// The growing arrays and the hash tables of an AcyclicStore.
namespace minlex::automata {

inline std::uint64_t mix_into(std::uint64_t hash, std::uint64_t bits) noexcept {
  const auto product =
      static_cast<__uint128_t>(hash ^ bits ^ 0x6A09E667F3BCC909U) * 0x9E3779B97F4A7C15U;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
}

// Returns the entry that has this hash and passes the test, or 0.
std::uint32_t find_entry(const auto& slots, std::uint32_t hash, const auto& is_wanted) {
  const std::size_t mask = slots.size() - 1;
  for (std::size_t index = hash & mask; slots[index].entry != 0; index = (index + 1) & mask) {
    if (slots[index].hash == hash && is_wanted(slots[index].entry)) return slots[index].entry;
  }
  return 0;
}

// Makes room for more items, whose positions must fit in 32 bits.
void AcyclicStore::reserve(auto& items, std::size_t more) {
  if (items.size() + more <= items.capacity()) [[likely]]
    return;
  const std::size_t capacity = std::max<std::size_t>((items.size() + more) * 3 / 2, 1024);
  if (capacity >= kNone)
    throw Error(ErrorCode::kLimit, "the automata would have over two billion states");
  allow(capacity * sizeof(items[0]));
  items.reserve(capacity);
}

}  // namespace minlex::automata
