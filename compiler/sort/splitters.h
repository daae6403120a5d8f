#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/sort/word_block.h"
#include "compiler/sort/word_record.h"

namespace minlex {

// The splitters of a sample sort: words, chosen from a sorted sample, that divide the input into
// ranges of about equal size. Finding a word's range is a binary search on 16-byte keys.
class Splitters {
 public:
  // `ranges` must be a power of two. Some ranges may turn out to be empty.
  Splitters(const std::vector<WordBlock>& blocks, std::size_t ranges);

  std::size_t range_count() const noexcept { return words_.size(); }
  // Returns the range's splitter if it filled so much of the sample that it is also the splitter of
  // the previous range, which is then empty.
  std::optional<std::string_view> frequent_word(std::size_t range) const noexcept {
    if (range == 0 || words_[range] != words_[range - 1]) return std::nullopt;
    return words_[range];
  }

  // find_ranges() stores for each word the last range whose splitter is not greater than the word.
  // The words must be padded. The kBatch searches are interleaved, so that their loads overlap.
  static constexpr std::size_t kBatch = 8;
  void find_ranges(const std::array<std::string_view, kBatch>& words,
                   std::uint16_t* out) const noexcept {
    std::array<Key, kBatch> keys{};
    std::array<const Key*, kBatch> found{};
    for (std::size_t i = 0; i < kBatch; ++i) keys[i] = key_of(words[i]);
    found.fill(keys_.data());
    for (std::size_t step = keys_.size() / 2; step != 0; step /= 2) {
      for (std::size_t i = 0; i < kBatch; ++i) {
        found[i] += step & (0 - static_cast<std::size_t>(found[i][step] <= keys[i]));
      }
    }
    for (std::size_t i = 0; i < kBatch; ++i) {
      std::ptrdiff_t range = found[i] - keys_.data();
      if (*found[i] == keys[i]) [[unlikely]] {
        const auto first = words_.begin();
        range = std::upper_bound(first, first + range + 1, words[i]) - first - 1;
      }
      out[i] = static_cast<std::uint16_t>(range);
    }
  }

 private:
  // A word's first 16 bytes. Words have to be compared in full only if their keys are equal.
  using Key = __uint128_t;

  static Key key_of(std::string_view word) noexcept {
    const std::size_t high = std::min<std::size_t>(word.size(), 8);
    const std::size_t low = std::min<std::size_t>(word.size() - high, 8);
    return (Key{leading_bytes(word.data(), high)} << 64U) | leading_bytes(word.data() + 8, low);
  }

  std::vector<std::string> words_;  // The splitter that starts each range. The first is empty.
  std::vector<Key> keys_;
};

}  // namespace minlex
