#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "base/system/internal/growing_array.h"
#include "compiler/sort/word_record.h"

namespace minlex {

// Sorts word records in byte order with a most-significant-digit radix sort. Each item keeps seven
// bytes of its word as a key beside the record's address, so a word is read again only when its key
// ties with another. Time is linear in the bytes that are needed to tell the words apart. It is
// meant for as many words as fit the cache.
class RecordSorter {
 public:
  void clear() { items_.resize(0); }
  void add(const char* record, std::string_view word) {
    items_.push_back({key_at(word, 0), record});
  }
  void sort();

  std::size_t size() const noexcept { return items_.size(); }
  std::string_view word(std::size_t index) const noexcept {
    return read_record(items_[index].record);
  }

 private:
  // From its high bits down, a key holds up to kKeyBytes bytes of the word, their count in 3 bits,
  // and kSpareBits zeros.
  static constexpr std::size_t kKeyBytes = 7;
  static constexpr unsigned kSpareBits = 5;

  struct Item {
    std::uint64_t key;
    const char* record;
  };
  // Items whose words agree on their first `depth` bytes. Their keys hold the bytes from there on.
  struct Group {
    Item* items;
    std::size_t size;
    std::size_t depth;
  };

  static std::uint64_t key_at(std::string_view word, std::size_t depth) noexcept {
    assert(depth <= word.size());
    const std::size_t count = std::min(word.size() - depth, kKeyBytes);
    return leading_bytes(word.data() + depth, count) | (count << kSpareBits);
  }

  void split(const Group& group);
  void sort_small(const Group& group);
  void descend(const Group& tied);

  GrowingArray<Item> items_;
  GrowingArray<Item> scratch_;
  std::vector<Group> groups_;  // A stack of the groups that are still to be sorted.
};

}  // namespace minlex
