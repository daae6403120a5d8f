#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "minlex/detail/unit_array.h"

// Looking up many words at once in the fast layout.
namespace minlex::batch {

using Units = detail::UnitArray<std::uint32_t>;

enum class Kernel : std::uint8_t { kPortable, kAvx2, kAvx512 };

// Whether this processor can run the kernel.
bool is_supported(Kernel kernel) noexcept;
Kernel fastest_kernel() noexcept;

// Sets found[i] for each word. The kernel must be supported.
void contains_many(Kernel kernel, const Units& units, std::span<const std::string_view> words,
                   bool* found) noexcept;

// With the best means for each width of unit.
inline void contains_many(const Units& units, std::span<const std::string_view> words,
                          bool* found) noexcept {
  contains_many(fastest_kernel(), units, words, found);
}
void contains_many(const detail::UnitArray<std::uint64_t>& units,
                   std::span<const std::string_view> words, bool* found) noexcept;

// The vector kernels take up to kChunk words a call.
inline constexpr unsigned kChunkBits = 10;
inline constexpr std::size_t kChunk = std::size_t{1} << kChunkBits;
void lookup_chunk_avx2(const Units& units, std::span<const std::string_view> words, bool* found);
void lookup_chunk_avx512(const Units& units, std::span<const std::string_view> words, bool* found);

}  // namespace minlex::batch
