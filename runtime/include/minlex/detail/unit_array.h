#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

// Not public API. It is in a header because inlining the lookup into its caller makes it a tenth
// faster. docs/file-format.md specifies the units.
namespace minlex::detail {

inline constexpr unsigned kFinalShift = 8;
inline constexpr unsigned kBaseShift = 9;

// Reads element `index` of an array at any alignment.
template <typename T>
T load(const std::byte* array, std::size_t index = 0) noexcept {
  T value{};
  std::memcpy(&value, array + (index * sizeof(T)), sizeof(T));
  return value;
}

// A double array. Any byte may be added to a base up to `max_base` without leaving it.
template <typename Unit>
struct UnitArray {
  const std::byte* units = nullptr;
  std::size_t max_base = 0;

  [[gnu::always_inline]] bool contains(std::string_view word) const noexcept {
    // Unrolled, every position has its own branches, which predict better than a loop's.
    constexpr std::size_t kUnrolled = 24;
    auto unit = std::uint64_t{load<Unit>(units)};
    const char* bytes = word.data();
    for (std::size_t left = word.size();; left -= kUnrolled, bytes += kUnrolled) {
#pragma GCC unroll 24
      for (std::size_t i = 0; i < kUnrolled; ++i) {
        if (i == left) return ((unit >> kFinalShift) & 1U) != 0;
        const auto label = static_cast<std::uint8_t>(bytes[i]);
        const std::byte* column = units + (label * sizeof(Unit));
        // Keeps the label's addition out of the chain of dependent loads.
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
