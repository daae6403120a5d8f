#include "runtime/batch/batch.h"

#include <algorithm>

#include "runtime/batch/interleaved.h"

namespace minlex::batch {

const VectorKernel* fastest_kernel() noexcept {
#ifdef __x86_64__
  static const VectorKernel* const fastest = [] {
    __builtin_cpu_init();
    if (kAvx512Kernel.is_supported()) return &kAvx512Kernel;
    return kAvx2Kernel.is_supported() ? &kAvx2Kernel : nullptr;
  }();
  return fastest;
#else
  return nullptr;
#endif
}

void contains_many(const VectorKernel* kernel, const Units& units,
                   std::span<const std::string_view> words, bool* found) noexcept {
  // With fewer words than this, the gathers wait for each other and single lookups are faster.
  constexpr std::size_t kFewestWorthVectors = 64;
  while (kernel != nullptr && words.size() >= kFewestWorthVectors) {
    const std::size_t count = std::min(words.size(), kChunk);
    kernel->look_up(units, words.first(count), found);
    words = words.subspan(count);
    found += count;
  }
  const Units local = units;  // The stores to `found` could alias the original.
  for (const std::string_view word : words) *found++ = local.contains(word);
}

void contains_many(const detail::UnitArray<std::uint64_t>& units,
                   std::span<const std::string_view> words, bool* found) noexcept {
  const auto step = [units](std::string_view word, std::size_t& read, std::uint64_t& unit) {
    const auto label = static_cast<std::uint8_t>(word[read++]);
    const std::uint64_t base = unit >> detail::kBaseShift;
    if (base > units.max_base) [[unlikely]]
      return false;
    unit = detail::load<std::uint64_t>(units.units, base + label);
    return static_cast<std::uint8_t>(unit) == label;
  };
  contains_interleaved(units, UINT64_MAX, words, found, step);
}

}  // namespace minlex::batch
