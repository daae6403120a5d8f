#pragma once

#include <bit>
#include <cassert>
#include <cstdint>

namespace minlex::compact {

// An estimated size, in 256ths of a bit. It is an integer so that every machine makes the same
// choices.
using Cost = std::int64_t;
inline constexpr Cost kBit = 256;

// Returns log2(value) as a Cost, to within a hundredth of a bit. `value` must not be 0.
constexpr Cost log2_cost(std::uint64_t value) {
  assert(value != 0);
  const int whole = 63 - std::countl_zero(value);
  const auto fraction = static_cast<Cost>(((value << (63 - whole)) >> 55U) & 0xFFU);
  return (whole * kBit) + fraction + (fraction * (kBit - fraction) * 88 / (kBit * kBit));
}

constexpr unsigned width_of(std::uint64_t value) {
  return 64 - static_cast<unsigned>(std::countl_zero(value));
}

}  // namespace minlex::compact
