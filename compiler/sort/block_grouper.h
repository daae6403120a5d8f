#pragma once

#include <cstdint>
#include <vector>

#include "base/system/internal/growing_array.h"
#include "compiler/sort/splitters.h"
#include "compiler/sort/word_block.h"

namespace minlex {

// Groups the records of one block after another by range. Holds the scratch space for doing so.
class BlockGrouper {
 public:
  // Returns where each range starts, and then where the last ends. Valid until the next call.
  const std::vector<std::uint32_t>& group(WordBlock& block, const Splitters& splitters);

 private:
  GrowingArray<std::uint32_t> offsets_;  // By record, and then the end.
  GrowingArray<std::uint16_t> ranges_;   // By record.
  GrowingArray<std::uint32_t> order_;    // Offsets, grouped.
  std::vector<std::uint32_t> places_;    // By range: its next place in `order_`.
  std::vector<std::uint32_t> starts_;
  GrowingArray<char> grouped_;
};

}  // namespace minlex
