#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "minlex/detail/unit_array.h"

// Looks up many words at once in the fast layout, so that their memory accesses overlap.
namespace minlex::batch {

using Units = detail::UnitArray<std::uint32_t>;

enum class Kernel : std::uint8_t { kPortable, kAvx2, kAvx512 };

// Returns whether this processor can run the kernel.
bool is_supported(Kernel kernel) noexcept;
Kernel fastest_kernel() noexcept;

// Sets found[i] to whether words[i] is accepted. The kernel must be supported.
void contains_many(Kernel kernel, const Units& units, std::span<const std::string_view> words,
                   bool* found) noexcept;

// These two choose the fastest method for their unit width: vectors for 32-bit units where the
// processor has them, and interleaved lookups for 64-bit units.
inline void contains_many(const Units& units, std::span<const std::string_view> words,
                          bool* found) noexcept {
  contains_many(fastest_kernel(), units, words, found);
}
void contains_many(const detail::UnitArray<std::uint64_t>& units,
                   std::span<const std::string_view> words, bool* found) noexcept;

// Each call of a vector kernel takes at most kChunk words.
inline constexpr unsigned kChunkBits = 10;
inline constexpr std::size_t kChunk = std::size_t{1} << kChunkBits;
void lookup_chunk_avx2(const Units& units, std::span<const std::string_view> words, bool* found);
void lookup_chunk_avx512(const Units& units, std::span<const std::string_view> words, bool* found);

}  // namespace minlex::batch
