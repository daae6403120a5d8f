#include "compiler/sort/sample_sort.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <optional>

#include "compiler/sort/block_grouper.h"
#include "compiler/sort/record_sorter.h"
#include "compiler/threads.h"

namespace minlex {
namespace {

// Nothing if the blocks are not in order. A word must not be in two runs, so not in two blocks.
std::optional<std::vector<SortedRun>> encode_if_sorted(const std::vector<WordBlock>& blocks,
                                                       unsigned threads) {
  const auto overlap = [](const WordBlock& before, const WordBlock& after) {
    return read_record(&before.records[before.last_record]) >= read_record(after.records.data());
  };
  if (std::ranges::adjacent_find(blocks, overlap) != blocks.end()) return std::nullopt;
  std::vector<SortedRun> runs(blocks.size());
  std::atomic<bool> all_sorted = true;
  for_each_index<RunEncoder>(blocks.size(), threads, [&](std::size_t block, RunEncoder& encoder) {
    bool is_sorted = all_sorted;
    if (!is_sorted) return;
    for_each_record(blocks[block].view(), [&](const char* /*record*/, std::string_view word) {
      is_sorted = is_sorted && encoder.add(word);
    });
    runs[block] = encoder.finish();
    if (!is_sorted) all_sorted = false;
  });
  return all_sorted ? std::optional(std::move(runs)) : std::nullopt;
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
      : blocks_(std::move(blocks)), slice_starts_((ranges + 1) * blocks_.size()) {
    const Splitters splitters(blocks_, ranges);
    for_each_index<BlockGrouper>(blocks_.size(), threads, [&](std::size_t block, auto& grouper) {
      const std::vector<std::uint32_t>& starts = grouper.group(blocks_[block], splitters);
      for (std::size_t range = 0; range <= ranges; ++range) {
        slice_starts_[(range * blocks_.size()) + block] = starts[range];
      }
    });
  }

  void collect(std::size_t range, RecordSorter& sorter) const {
    constexpr std::size_t kSlicesAhead = 4;
    constexpr std::size_t kPrefetchBytes = 256;
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      const char* ahead = slice(range, std::min(block + kSlicesAhead, blocks_.size() - 1)).data();
      for (std::size_t i = 0; i < kPrefetchBytes; i += 64) __builtin_prefetch(ahead + i);
      for_each_record(slice(range, block),
                      [&](const char* record, std::string_view word) { sorter.add(record, word); });
    }
  }

 private:
  std::string_view slice(std::size_t range, std::size_t block) const noexcept {
    const std::size_t at = (range * blocks_.size()) + block;
    const char* records = blocks_[block].records.data();
    return {records + slice_starts_[at], records + slice_starts_[at + blocks_.size()]};
  }

  std::vector<WordBlock> blocks_;
  std::vector<std::uint32_t> slice_starts_;  // By range, then by block.
};

struct RangeScratch {
  RecordSorter sorter;
  RunEncoder encoder;
};

}  // namespace

std::vector<SortedRun> sample_sort(std::vector<WordBlock> blocks, unsigned threads) {
  if (auto runs = encode_if_sorted(blocks, threads)) return std::move(*runs);
  std::vector<SortedRun> runs(choose_range_count(blocks));
  const GroupedBlocks grouped(std::move(blocks), runs.size(), threads);
  for_each_index<RangeScratch>(runs.size(), threads, [&](std::size_t range, RangeScratch& scratch) {
    auto& [sorter, encoder] = scratch;
    sorter.clear();
    grouped.collect(range, sorter);
    sorter.sort();
    for (std::size_t i = 0; i < sorter.size(); ++i) encoder.add(sorter.word(i));
    runs[range] = encoder.finish();
  });
  return runs;
}

}  // namespace minlex
