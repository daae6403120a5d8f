#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

// Not public API. The lookup is in a header because inlining it into its caller makes it about 10%
// faster. docs/file-format.md specifies the units.
namespace minlex::detail {

// From its low end, a unit holds an arc's label, whether the target accepts, and the target's base.
inline constexpr unsigned kFinalShift = 8;
inline constexpr unsigned kBaseShift = 9;

// Reads element `index` of an array that may have any alignment.
template <typename T>
T load(const std::byte* array, std::size_t index = 0) noexcept {
  T value{};
  std::memcpy(&value, array + (index * sizeof(T)), sizeof(T));
  return value;
}

// An automaton stored as a double array. Each state has a base, and its arc on byte c is the unit
// at index base + c, provided that the unit's label is c. A lookup costs one load for each byte.
// For any base up to `max_base`, base + c lies inside the array.
template <typename Unit>
struct UnitArray {
  const std::byte* units = nullptr;
  std::size_t max_base = 0;

  [[gnu::always_inline]] bool contains(std::string_view word) const noexcept {
    // Unrolling gives each position its own branches, which are predicted better than a loop's.
    constexpr std::size_t kUnrolled = 24;
    auto unit = std::uint64_t{load<Unit>(units)};
    const char* bytes = word.data();
    for (std::size_t left = word.size();; left -= kUnrolled, bytes += kUnrolled) {
#pragma GCC unroll 24
      for (std::size_t i = 0; i < kUnrolled; ++i) {
        if (i == left) return ((unit >> kFinalShift) & 1U) != 0;
        const auto label = static_cast<std::uint8_t>(bytes[i]);
        const std::byte* column = units + (label * sizeof(Unit));
        // Stops the compiler from moving the label's addition into the chain of dependent loads.
        asm("" : "+r"(column));
        const std::uint64_t base = unit >> kBaseShift;
        if (base > max_base) [[unlikely]]
          return false;
        unit = load<Unit>(column, base);
        if (static_cast<std::uint8_t>(unit) != label) [[unlikely]]
          return false;
      }
    }
  }
};

}  // namespace minlex::detail
