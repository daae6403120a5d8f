#include "compiler/sort/word_ranges.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <numeric>

#include "compiler/sort/splitters.h"
#include "compiler/threads.h"

namespace minlex {
namespace {

// Strictly between blocks, since a word must not be in two ranges.
bool follows(const WordBlock& before, const WordBlock& after) {
  return read_record(&before.records[before.last_record]) < read_record(after.records.data());
}

bool is_sorted(const std::vector<WordBlock>& blocks) {
  return std::ranges::all_of(blocks, &WordBlock::is_sorted) &&
         std::ranges::adjacent_find(blocks, std::not_fn(follows)) == blocks.end();
}

std::size_t choose_range_count(const std::vector<WordBlock>& blocks) {
  constexpr std::size_t kWordsPerRange = 8192;
  constexpr std::size_t kMaxRanges = 1024;
  std::size_t words = 0;
  for (const WordBlock& block : blocks) words += block.word_count;
  return std::min(std::bit_ceil(words / kWordsPerRange), kMaxRanges);
}

// Groups a block's records by range. Holds the scratch space for doing so.
class BlockGrouper {
 public:
  explicit BlockGrouper(const Splitters& splitters) : splitters_(splitters) {}

  // Returns where each range starts, and then where the last ends.
  const std::vector<std::uint32_t>& group(WordBlock& block) {
    ranges_.resize(block.word_count);
    order_.resize(block.word_count);
    places_.assign(splitters_.range_count() + 1, 0);
    starts_.assign(splitters_.range_count() + 1, 0);

    std::size_t index = 0;
    for_each_record(block.view(), [&](const char* record, std::string_view word) {
      const std::size_t range = splitters_.range_of(word);
      ranges_[index++] = static_cast<std::uint16_t>(range);
      ++places_[range + 1];
      starts_[range + 1] += static_cast<std::uint32_t>(word.data() + word.size() - record);
    });
    std::partial_sum(places_.begin(), places_.end(), places_.begin());
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    index = 0;
    for_each_record(block.view(), [&](const char* record, std::string_view /*word*/) {
      order_[places_[ranges_[index++]]++] =
          static_cast<std::uint32_t>(record - block.records.data());
    });

    grouped_.resize(block.records.size() + (2 * kPadding));
    const char* records = block.records.data();
    char* out = grouped_.data();
    for (const std::uint32_t offset : std::span(order_.data(), order_.size())) {
      out = write_record(read_record(records + offset), out);
    }
    std::memcpy(block.records.data(), grouped_.data(), block.records.size());
    return starts_;
  }

 private:
  const Splitters& splitters_;
  GrowingArray<std::uint16_t> ranges_;
  GrowingArray<std::uint32_t> order_;
  std::vector<std::uint32_t> places_;
  std::vector<std::uint32_t> starts_;
  GrowingArray<char> grouped_;
};

}  // namespace

WordRanges::WordRanges(std::vector<WordBlock> blocks, unsigned threads)
    : blocks_(std::move(blocks)), range_count_(blocks_.size()) {
  if (is_sorted(blocks_)) return;
  range_count_ = choose_range_count(blocks_);
  const Splitters splitters(blocks_, range_count_);
  slice_starts_.resize((range_count_ + 1) * blocks_.size());
  std::atomic<std::size_t> next_block = 0;
  run_on_threads(
      static_cast<unsigned>(std::min<std::size_t>(threads, blocks_.size())), [&](unsigned) {
        BlockGrouper grouper(splitters);
        for (std::size_t block = next_block++; block < blocks_.size(); block = next_block++) {
          const std::vector<std::uint32_t>& starts = grouper.group(blocks_[block]);
          for (std::size_t range = 0; range <= range_count_; ++range) {
            slice_starts_[(range * blocks_.size()) + block] = starts[range];
          }
        }
      });
}

std::string_view WordRanges::slice(std::size_t range, std::size_t block) const noexcept {
  const std::size_t at = (range * blocks_.size()) + block;
  const char* records = blocks_[block].records.data();
  return {records + slice_starts_[at], records + slice_starts_[at + blocks_.size()]};
}

void WordRanges::sort_range(std::size_t range, RecordSorter& sorter) const {
  constexpr std::size_t kSlicesAhead = 4;
  constexpr std::size_t kPrefetchBytes = 512;
  sorter.clear();
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    if (block + kSlicesAhead < blocks_.size()) {
      const std::string_view ahead = slice(range, block + kSlicesAhead).substr(0, kPrefetchBytes);
      for (std::size_t i = 0; i < ahead.size() + 64; i += 64) __builtin_prefetch(ahead.data() + i);
    }
    for_each_record(slice(range, block),
                    [&](const char* record, std::string_view word) { sorter.add(record, word); });
  }
  sorter.sort();
}

}  // namespace minlex
