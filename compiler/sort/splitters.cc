#include "compiler/sort/splitters.h"

#include <cassert>

#include "compiler/sort/record_sorter.h"

namespace minlex {

Splitters::Splitters(const std::vector<WordBlock>& blocks, std::size_t ranges)
    : words_(ranges), keys_(ranges) {
  assert(std::has_single_bit(ranges));
  constexpr std::size_t kSamplesPerRange = 16;
  std::size_t available = 0;
  for (const WordBlock& block : blocks) available += block.samples.size();
  const std::size_t stride = std::max<std::size_t>(1, available / (ranges * kSamplesPerRange));

  RecordSorter sample;
  std::size_t seen = 0;
  for (const WordBlock& block : blocks) {
    for (const std::uint32_t offset : block.samples) {
      const char* record = &block.records[offset];
      if (seen++ % stride == 0) sample.add(record, read_record(record));
    }
  }
  sample.sort();
  for (std::size_t range = 1; range < ranges; ++range) {
    const std::string_view word = sample.word(range * sample.size() / ranges);
    words_[range] = word;
    keys_[range] = key_of(word);
  }
}

}  // namespace minlex
