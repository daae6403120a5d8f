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

// The words of one LineBlock, as records. Never empty.
struct WordBlock {
  static constexpr std::size_t kSampleStride = 64;

  GrowingArray<char> records;
  std::size_t word_count = 0;
  std::vector<std::uint32_t> samples;  // Offsets of records, in the file's order.

  // Words that came in byte order are held here instead, and there are no records.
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

// Reads on until it has about `bytes`, parsing on up to `threads` threads. An error is the first
// in the input's order.
WordBatch read_word_blocks(LineSource& input, unsigned threads, std::uint64_t bytes);

}  // namespace minlex
