#include "compiler/sort/block_grouper.h"

#include <cassert>
#include <cstring>
#include <numeric>

namespace minlex {

const std::vector<std::uint32_t>& BlockGrouper::group(WordBlock& block,
                                                      const Splitters& splitters) {
  constexpr std::size_t kBatch = Splitters::kBatch;
  const std::size_t count = block.word_count;
  char* const records = block.records.data();
  offsets_.resize(count + 1);
  ranges_.resize(count + kBatch);
  order_.resize(count);
  places_.assign(splitters.range_count() + 1, 0);
  starts_.assign(splitters.range_count() + 1, 0);

  std::uint32_t* offset = offsets_.data();
  for_each_record(block.view(), [&](const char* record, std::string_view /*word*/) {
    *offset++ = static_cast<std::uint32_t>(record - records);
  });
  assert(offset == offsets_.data() + count);
  *offset = static_cast<std::uint32_t>(block.records.size());
  for (std::size_t first = 0; first < count; first += kBatch) {
    std::array<std::string_view, kBatch> words;
    for (std::size_t i = 0; i < kBatch; ++i) {
      words[i] = read_record(records + offsets_[std::min(first + i, count - 1)]);
    }
    splitters.find_ranges(words, &ranges_[first]);
  }

  for (std::size_t i = 0; i < count; ++i) {
    ++places_[ranges_[i] + 1];
    starts_[ranges_[i] + 1] += offsets_[i + 1] - offsets_[i];
  }
  std::partial_sum(places_.begin(), places_.end(), places_.begin());
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t i = 0; i < count; ++i) order_[places_[ranges_[i]]++] = offsets_[i];

  grouped_.resize(block.records.size() + (2 * kPadding));
  char* out = grouped_.data();
  const std::uint32_t* order = order_.data();
  for (std::size_t i = 0; i < count; ++i) out = write_record(read_record(records + order[i]), out);
  assert(out == grouped_.data() + block.records.size());
  std::memcpy(records, grouped_.data(), block.records.size());
  return starts_;
}

}  // namespace minlex
