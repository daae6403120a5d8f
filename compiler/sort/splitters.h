#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/sort/word_block.h"
#include "compiler/sort/word_record.h"

namespace minlex {

// Words, chosen from a sample, that cut the input into ranges of about equal size.
class Splitters {
 public:
  // `ranges` is a power of two. Some ranges may turn out empty.
  Splitters(const std::vector<WordBlock>& blocks, std::size_t ranges);

  std::size_t range_count() const noexcept { return words_.size(); }

  // The last range whose first word is not after `word`, which is padded.
  std::size_t range_of(std::string_view word) const noexcept {
    const Key key = key_of(word);
    std::size_t range = 0;
    for (std::size_t step = keys_.size() / 2; step != 0; step /= 2) {
      range += step & (0 - static_cast<std::size_t>(keys_[range + step] <= key));
    }
    if (keys_[range] != key || range == 0) [[likely]]
      return range;
    const auto first = words_.begin();
    const auto last = first + static_cast<std::ptrdiff_t>(range);
    return static_cast<std::size_t>(std::upper_bound(first, last + 1, word) - first) - 1;
  }

 private:
  // A word's first 16 bytes. Only equal keys leave the order of two words open.
  using Key = __uint128_t;

  static Key key_of(std::string_view word) noexcept {
    const std::size_t high = std::min<std::size_t>(word.size(), 8);
    const std::size_t low = std::min<std::size_t>(word.size() - high, 8);
    return (Key{leading_bytes(word.data(), high)} << 64U) | leading_bytes(word.data() + 8, low);
  }

  std::vector<std::string> words_;  // The first is empty.
  std::vector<Key> keys_;
};

}  // namespace minlex
