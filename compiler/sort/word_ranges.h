#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/sort/record_sorter.h"
#include "compiler/sort/word_block.h"

namespace minlex {

// All words of the input, cut into consecutive ranges that threads can sort independently: a
// sample sort. Input that is in byte order already is left as it is, a block to a range.
class WordRanges {
 public:
  WordRanges(std::vector<WordBlock> blocks, unsigned threads);

  std::size_t size() const noexcept { return range_count_; }

  // Calls `on_word` for the words of one range in byte order, repeats included.
  template <typename OnWord>
  void for_each_word(std::size_t range, RecordSorter& sorter, const OnWord& on_word) const {
    if (slice_starts_.empty()) {
      for_each_record(blocks_[range].view(),
                      [&](const char* /*record*/, std::string_view word) { on_word(word); });
      return;
    }
    sort_range(range, sorter);
    for (std::size_t i = 0; i < sorter.size(); ++i) on_word(sorter.word(i));
  }

 private:
  void sort_range(std::size_t range, RecordSorter& sorter) const;
  std::string_view slice(std::size_t range, std::size_t block) const noexcept;

  std::vector<WordBlock> blocks_;
  std::size_t range_count_;
  // Each block's records are grouped by range. By range, then block: where that group starts.
  // Empty for sorted input.
  std::vector<std::uint32_t> slice_starts_;
};

}  // namespace minlex
