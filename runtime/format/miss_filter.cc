#define XXH_INLINE_ALL
#define XXH_NO_INLINE_HINTS 1  // With the hints, GCC cannot compile the header at -Og.
#include "runtime/internal/miss_filter.h"

#include <xxhash.h>

namespace minlex {

// The block comes from the hash's high bits, and the five bit numbers from its low 30.
[[gnu::flatten]] MissFilter::Probe MissFilter::probe_for(std::string_view word,
                                                         std::size_t blocks) noexcept {
  const std::uint64_t hash = XXH3_64bits(word.data(), word.size());
  std::uint64_t bits = 0;
  for (unsigned shift = 0; shift < 30; shift += 6)
    bits |= std::uint64_t{1} << ((hash >> shift) % 64);
  return {static_cast<std::size_t>(((hash >> 32U) * blocks) >> 32U), bits};
}

MissFilter::MissFilter(const Container& file) : blocks_(file.section(format::kMissFilterSection)) {
  if (!exists()) return;
  // No filter has more words than bits, which bounds the time to verify one.
  if (blocks_.element_bytes != sizeof(std::uint64_t) || blocks_.elements == 0 ||
      blocks_.elements > UINT32_MAX || file.header().words / 64 > blocks_.elements)
    file.damaged("the miss filter does not match the words");
}

[[gnu::flatten]] bool MissFilter::may_contain(std::string_view word) const noexcept {
  const Probe probe = probe_for(word, blocks_.elements);
  return (probe.bits & ~detail::load<std::uint64_t>(blocks_.data, probe.block)) == 0;
}

}  // namespace minlex
