#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/system/internal/growing_array.h"
#include "compiler/construction/input_files.h"
#include "compiler/sort/sorted_run.h"

namespace minlex {

// The words of one LineBlock, as records (see word_record.h). A block in a batch is never empty.
struct WordBlock {
  static constexpr std::size_t kSampleStride = 64;

  GrowingArray<char> records;
  std::size_t word_count = 0;
  std::vector<std::uint32_t> samples;  // The offset of every kSampleStride-th record.

  // If the words came in byte order, they are held in `run`, and `records` is empty.
  SortedRun run;
  std::string last_word;

  std::string_view view() const noexcept { return {records.data(), records.size()}; }
  bool is_sorted() const noexcept { return run.word_count != 0; }
  // Turns the run, if any, into records.
  void expand();
};

struct WordBatch {
  std::vector<WordBlock> blocks;  // In the input's order.
  bool is_last = false;
};

// Reads about `bytes` of input, and parses it on up to `threads` threads. If several blocks have
// errors, throws the one that comes first in the input.
WordBatch read_word_blocks(LineSource& input, unsigned threads, std::uint64_t bytes);

}  // namespace minlex
