#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "minlex/detail/unit_array.h"

// Looks up many words at once in the fast layout, so that their memory accesses overlap.
namespace minlex::batch {

using Units = detail::UnitArray<std::uint32_t>;
using WideUnits = detail::UnitArray<std::uint64_t>;

// Each call of a vector kernel takes at most kChunk words or positions.
inline constexpr unsigned kChunkBits = 10;
inline constexpr std::size_t kChunk = std::size_t{1} << kChunkBits;

// The functions that are compiled for one set of vector instructions.
struct VectorKernel {
  bool (*is_supported)() noexcept;  // By this processor.
  void (*look_up)(const Units& units, std::span<const std::string_view> words, bool* found);
  void (*look_up_wide)(const WideUnits& units, std::span<const std::string_view> words,
                       bool* found);
  void (*walk_text)(const Units& units, const char* text, std::span<const std::uint32_t> starts,
                    std::uint32_t* lengths);
};

#ifdef __x86_64__
extern const VectorKernel kAvx2Kernel;
extern const VectorKernel kAvx512Kernel;
#endif

// Returns null if this processor supports no kernel.
const VectorKernel* fastest_kernel() noexcept;

// Sets found[i] to whether words[i] is accepted. The kernel must be supported, or else null.
void contains_many(const VectorKernel* kernel, const Units& units,
                   std::span<const std::string_view> words, bool* found) noexcept;
void contains_many(const VectorKernel* kernel, const WideUnits& units,
                   std::span<const std::string_view> words, bool* found) noexcept;

}  // namespace minlex::batch
