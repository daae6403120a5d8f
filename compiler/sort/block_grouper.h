#pragma once

#include <cstdint>
#include <vector>

#include "base/system/internal/growing_array.h"
#include "compiler/sort/splitters.h"
#include "compiler/sort/word_block.h"

namespace minlex {

// Reorders the records of a block so that those of each range lie together, with a counting sort.
// One object serves many blocks, so that its scratch space is reused.
class BlockGrouper {
 public:
  // Returns the byte offset at which each range starts, followed by the end of the last range. The
  // result is valid until the next call.
  const std::vector<std::uint32_t>& group(WordBlock& block, const Splitters& splitters);

 private:
  GrowingArray<std::uint32_t> offsets_;  // The offset of each record, and then the end.
  GrowingArray<std::uint16_t> ranges_;   // The range of each record.
  GrowingArray<std::uint32_t> order_;    // The records' offsets, grouped by range.
  std::vector<std::uint32_t> places_;    // For each range, its next free place in `order_`.
  std::vector<std::uint32_t> starts_;
  GrowingArray<char> grouped_;
};

}  // namespace minlex
