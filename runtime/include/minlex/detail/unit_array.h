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

  // A processor overlaps successive lookups as far as its window of instructions reaches, so every
  // instruction of a step counts. Most steps are taken in blocks, without a test for the word's
  // end.
  [[gnu::always_inline]] bool contains(std::string_view word) const noexcept {
    constexpr std::size_t kBlock = 8;
    auto unit = std::uint64_t{load<Unit>(units)};
    for (; word.size() >= kBlock; word.remove_prefix(kBlock)) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < kBlock; ++i) {
        if (!step(unit, word[i])) [[unlikely]]
          return false;
      }
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < kBlock - 1; ++i) {
      if (i == word.size()) break;
      if (!step(unit, word[i])) [[unlikely]]
        return false;
    }
    return ((unit >> kFinalShift) & 1U) != 0;
  }

  // Moves `unit` along its target's arc on `byte`, and returns whether there is one.
  [[gnu::always_inline]] bool step(std::uint64_t& unit, char byte) const noexcept {
    // The empty statements stop the compiler from copying the label, and from moving its addition
    // into the chain of dependent loads.
    std::size_t label = static_cast<std::uint8_t>(byte);
    asm("" : "+r"(label));
    const std::byte* column = units + (label * sizeof(Unit));
    asm("" : "+r"(column));
    const std::uint64_t base = unit >> kBaseShift;
    if (base > max_base) [[unlikely]]
      return false;
    unit = load<Unit>(column, base);
    return static_cast<std::uint8_t>(unit) == static_cast<std::uint8_t>(label);
  }
};

}  // namespace minlex::detail
