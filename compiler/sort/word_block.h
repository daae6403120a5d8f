#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "compiler/growing_array.h"
#include "compiler/input/input_files.h"

namespace minlex {

// The words of one LineBlock, as records. Never empty.
struct WordBlock {
  static constexpr std::size_t kSampleStride = 64;

  GrowingArray<char> records;
  std::size_t word_count = 0;
  // These two are offsets of records, in the file's order.
  std::uint32_t last_record = 0;
  std::vector<std::uint32_t> samples;

  std::string_view view() const noexcept { return {records.data(), records.size()}; }
};

// Reads all input, parsing on up to `threads` threads. The blocks are in the input's order, and an
// error is the first in that order.
std::vector<WordBlock> read_word_blocks(InputFiles& input, unsigned threads);

}  // namespace minlex
