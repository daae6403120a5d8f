#include "compiler/sort/record_sorter.h"

#include <array>
#include <bit>
#include <cassert>
#include <cstring>
#include <span>

namespace minlex {

void RecordSorter::sort() {
  constexpr std::size_t kSmall = std::size_t{1} << kSpareBits;
  scratch_.resize(items_.size());
  if (items_.size() > 1) groups_.push_back({items_.data(), items_.size(), 0});
  while (!groups_.empty()) {
    const Group group = groups_.back();
    groups_.pop_back();
    if (group.size <= kSmall) {
      sort_small(group);
    } else {
      split(group);
    }
  }
}

// Loads the next key bytes for items whose keys are equal, and queues them for sorting. Does
// nothing if their words have ended.
inline void RecordSorter::descend(const Group& tied) {
  if ((tied.items->key & 0xFFU) >> kSpareBits != kKeyBytes) return;
  const std::size_t depth = tied.depth + kKeyBytes;
  for (Item& item : std::span(tied.items, tied.size)) {
    item.key = key_at(read_record(item.record), depth);
  }
  groups_.push_back({tied.items, tied.size, depth});
}

// Distributes the items by the first key byte on which they differ.
void RecordSorter::split(const Group& group) {
  const std::span items(group.items, group.size);
  std::uint64_t in_any = 0;
  std::uint64_t in_all = UINT64_MAX;
  for (const Item& item : items) {
    in_any |= item.key;
    in_all &= item.key;
  }
  if (in_any == in_all) return descend(group);
  const auto shift = static_cast<unsigned>(63 - std::countl_zero(in_any ^ in_all)) / 8 * 8;
  const auto digit = [shift](std::uint64_t key) { return static_cast<std::uint8_t>(key >> shift); };

  std::array<std::uint32_t, 256> places{};
  for (const Item& item : items) ++places[digit(item.key)];
  std::array<std::uint8_t, 257> present{};
  std::size_t present_count = 0;
  for (unsigned value = digit(in_all); value <= digit(in_any); ++value) {
    present[present_count] = static_cast<std::uint8_t>(value);
    present_count += places[value] != 0 ? 1 : 0;
  }
  std::uint32_t start = 0;
  for (const std::uint8_t value : std::span(present).first(present_count)) {
    const std::uint32_t size = std::exchange(places[value], start);
    if (size > 1) groups_.push_back({group.items + start, size, group.depth});
    start += size;
  }
  assert(start == group.size);
  Item* scratch = scratch_.data();
  for (const Item& item : items) scratch[places[digit(item.key)]++] = item;
  std::memcpy(group.items, scratch, items.size_bytes());
}

// Sorts a small group by counting, for each item, the items that are smaller. That is quadratic,
// but avoids the mispredicted branches of an insertion sort. Each item's index goes into the spare
// bits of its key, so that no two items get the same rank.
void RecordSorter::sort_small(const Group& group) {
  Item* const items = group.items;
  Item* const scratch = scratch_.data();
  const std::size_t size = group.size;
  assert(size <= std::size_t{1} << kSpareBits);
  for (std::size_t i = 0; i < size; ++i) scratch[i] = {items[i].key | i, items[i].record};
  for (std::size_t i = 0; i < size; i += 2) {
    const Item first = scratch[i];
    const Item second = scratch[std::min(i + 1, size - 1)];
    std::size_t first_rank = 0;
    std::size_t second_rank = 0;
    for (std::size_t j = 0; j < size; ++j) {
      first_rank += scratch[j].key < first.key ? 1 : 0;
      second_rank += scratch[j].key < second.key ? 1 : 0;
    }
    items[first_rank] = {first.key >> kSpareBits << kSpareBits, first.record};
    items[second_rank] = {second.key >> kSpareBits << kSpareBits, second.record};
  }

  // Bit i is set if item i has the same key as the next item.
  std::uint64_t ties = 0;
  for (std::size_t i = 0; i + 1 < size; ++i) {
    ties |= static_cast<std::uint64_t>(items[i].key == items[i + 1].key) << i;
  }
  while (ties != 0) {
    const int start = std::countr_zero(ties);
    const int length = std::countr_one(ties >> start);
    descend({items + start, static_cast<std::size_t>(length) + 1, group.depth});
    ties &= UINT64_MAX << (start + length);
  }
}

}  // namespace minlex
