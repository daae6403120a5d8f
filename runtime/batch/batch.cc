#include "runtime/batch/batch.h"

#include <algorithm>

#include "runtime/batch/interleaved.h"

namespace minlex::batch {

bool is_supported(Kernel kernel) noexcept {
#ifdef __x86_64__
  __builtin_cpu_init();
  if (kernel == Kernel::kAvx2) return __builtin_cpu_supports("avx2");
  if (kernel == Kernel::kAvx512) {
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
  }
#endif
  return kernel == Kernel::kPortable;
}

Kernel fastest_kernel() noexcept {
  static const Kernel fastest = [] {
    if (is_supported(Kernel::kAvx512)) return Kernel::kAvx512;
    return is_supported(Kernel::kAvx2) ? Kernel::kAvx2 : Kernel::kPortable;
  }();
  return fastest;
}

void contains_many([[maybe_unused]] Kernel kernel, const Units& units,
                   std::span<const std::string_view> words, bool* found) noexcept {
#ifdef __x86_64__
  // With fewer words than this, the gathers wait for each other and single lookups are faster.
  constexpr std::size_t kFewestWorthVectors = 64;
  const auto lookup_chunk = kernel == Kernel::kAvx512 ? lookup_chunk_avx512 : lookup_chunk_avx2;
  while (kernel != Kernel::kPortable && words.size() >= kFewestWorthVectors) {
    const std::size_t count = std::min(words.size(), kChunk);
    lookup_chunk(units, words.first(count), found);
    words = words.subspan(count);
    found += count;
  }
#endif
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
