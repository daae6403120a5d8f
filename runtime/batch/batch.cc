#include "runtime/batch/batch.h"

#include <algorithm>
#include <array>
#include <utility>

namespace minlex::batch {
namespace {

// `look_up` takes a chunk of words, or is null.
template <typename Unit>
void look_up_in_chunks(const auto look_up, const detail::UnitArray<Unit> units,
                       std::span<const std::string_view> words, bool* found) noexcept {
  // With fewer words than this, the gathers wait for each other and single lookups are faster.
  constexpr std::size_t kFewestWorthVectors = 64;
  while (look_up != nullptr && words.size() >= kFewestWorthVectors) {
    const std::size_t count = std::min(words.size(), kChunk);
    look_up(units, words.first(count), found);
    words = words.subspan(count);
    found += count;
  }
  for (const std::string_view word : words) *found++ = units.contains(word);
}

// An array of 64-bit units is larger than the caches, so even without vectors it pays to let the
// lookups take turns. Each prefetches its next unit while the others take a step.
void look_up_interleaved(const WideUnits& array, std::span<const std::string_view> words,
                         bool* found) {
  struct Lane {
    std::uint64_t arc;  // The index of the unit for the next byte.
    std::size_t word;
  };
  const WideUnits units = array;
  // NOLINTNEXTLINE(*-member-init): it is written before it is read.
  std::array<Lane, kChunk> lanes;
  std::size_t live = 0;
  const auto arrive = [&](std::uint64_t unit, std::size_t word, std::size_t read) {
    const std::uint64_t base = unit >> detail::kBaseShift;
    if (read == words[word].size()) {
      found[word] = ((unit >> detail::kFinalShift) & 1U) != 0;
    } else if (base <= units.max_base) {
      lanes[live] = {base + static_cast<std::uint8_t>(words[word][read]), word};
      __builtin_prefetch(units.units + (lanes[live++].arc * sizeof(unit)));
    }
  };
  std::fill_n(found, words.size(), false);
  for (std::size_t word = 0; word < words.size(); ++word)
    arrive(detail::load<std::uint64_t>(units.units), word, 0);
  for (std::size_t read = 0; live != 0; ++read) {
    for (const auto [arc, word] : std::span(lanes).first(std::exchange(live, 0))) {
      const auto unit = detail::load<std::uint64_t>(units.units, arc);
      if (static_cast<char>(unit) == words[word][read]) arrive(unit, word, read + 1);
    }
  }
}

}  // namespace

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
  look_up_in_chunks(kernel != nullptr ? kernel->look_up : nullptr, units, words, found);
}

void contains_many(const VectorKernel* kernel, const WideUnits& units,
                   std::span<const std::string_view> words, bool* found) noexcept {
  const bool fits_lanes = kernel != nullptr && units.max_base < INT32_MAX;
  look_up_in_chunks(fits_lanes ? kernel->look_up_wide : look_up_interleaved, units, words, found);
}

}  // namespace minlex::batch
