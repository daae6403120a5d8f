#include "compiler/sort/sample_sort.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <variant>

#include "base/system/internal/threads.h"
#include "compiler/sort/block_grouper.h"
#include "compiler/sort/record_sorter.h"

namespace minlex {
namespace {

// Returns whether the blocks are sorted already. Each must start strictly after the end of the
// previous one, because a word must not be in two runs.
bool are_in_order(const std::vector<WordBlock>& blocks) {
  const auto overlap = [](const WordBlock& before, const WordBlock& after) {
    return before.last_word >= after.run.first_word();
  };
  return std::ranges::all_of(blocks, &WordBlock::is_sorted) &&
         std::ranges::adjacent_find(blocks, overlap) == blocks.end();
}

std::size_t choose_range_count(const std::vector<WordBlock>& blocks) {
  constexpr std::size_t kWordsPerRange = 4096;
  constexpr std::size_t kMaxRanges = 1024;
  std::size_t words = 0;
  for (const WordBlock& block : blocks) words += block.word_count;
  return std::min(std::bit_ceil(words / kWordsPerRange), kMaxRanges);
}

// Blocks whose records are grouped by range, so that a range is a slice of each.
class GroupedBlocks {
 public:
  GroupedBlocks(std::vector<WordBlock> blocks, std::size_t ranges, unsigned threads)
      : blocks_(std::move(blocks)),
        splitters_(blocks_, ranges),
        slice_starts_((ranges + 1) * blocks_.size()) {
    for_each_index<BlockGrouper>(blocks_.size(), threads, [&](std::size_t block, auto& grouper) {
      const std::vector<std::uint32_t>& starts = grouper.group(blocks_[block], splitters_);
      for (std::size_t range = 0; range <= ranges; ++range) {
        slice_starts_[(range * blocks_.size()) + block] = starts[range];
      }
    });
  }

  void collect(std::size_t range, RecordSorter& sorter) const {
    constexpr std::size_t kSlicesAhead = 4;
    constexpr std::size_t kPrefetchBytes = 256;
    // A word that is frequent enough to fill whole ranges is added only once, because each repeat
    // would take many times its own size in the sorter.
    const std::optional<std::string_view> frequent = splitters_.frequent_word(range);
    bool has_frequent = false;
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      const char* ahead = slice(range, std::min(block + kSlicesAhead, blocks_.size() - 1)).data();
      for (std::size_t i = 0; i < kPrefetchBytes; i += 64) __builtin_prefetch(ahead + i);
      for_each_record(slice(range, block), [&](const char* record, std::string_view word) {
        if (word != frequent || !std::exchange(has_frequent, true)) sorter.add(record, word);
      });
    }
  }

 private:
  std::string_view slice(std::size_t range, std::size_t block) const noexcept {
    const std::size_t at = (range * blocks_.size()) + block;
    assert(slice_starts_[at] <= slice_starts_[at + blocks_.size()]);
    const char* records = blocks_[block].records.data();
    return {records + slice_starts_[at], records + slice_starts_[at + blocks_.size()]};
  }

  std::vector<WordBlock> blocks_;
  Splitters splitters_;
  std::vector<std::uint32_t> slice_starts_;  // By range, then by block.
};

struct RangeScratch {
  RecordSorter sorter;
  RunEncoder encoder;
};

}  // namespace

std::vector<SortedRun> sample_sort(std::vector<WordBlock> blocks, unsigned threads) {
  std::vector<SortedRun> runs;
  if (are_in_order(blocks)) {
    for (WordBlock& block : blocks) runs.push_back(std::move(block.run));
    return runs;
  }
  for_each_index<std::monostate>(blocks.size(), threads, [&](std::size_t block, auto& /*scratch*/) {
    blocks[block].expand();
  });
  runs.resize(choose_range_count(blocks));
  const GroupedBlocks grouped(std::move(blocks), runs.size(), threads);
  for_each_index<RangeScratch>(runs.size(), threads, [&](std::size_t range, RangeScratch& scratch) {
    auto& [sorter, encoder] = scratch;
    sorter.clear();
    encoder.clear();
    grouped.collect(range, sorter);
    sorter.sort();
    for (std::size_t i = 0; i < sorter.size(); ++i) encoder.add(sorter.word(i));
    runs[range] = encoder.finish();
  });
  return runs;
}

}  // namespace minlex
