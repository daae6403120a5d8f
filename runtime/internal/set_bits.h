#pragma once

#include <array>
#include <cstdint>
#include <cstring>

// Turns a mask of 8 bits into a list of its set bits without a branch.
namespace minlex {

struct SetBits {
  // For each mask, the positions of its set bits in increasing order, and how many there are.
  alignas(32) std::array<std::array<std::uint32_t, 8>, 256> positions{};
  std::array<std::uint8_t, 256> counts{};
};

inline constexpr SetBits kSetBits = [] {
  SetBits table;
  for (unsigned mask = 0; mask < table.counts.size(); ++mask) {
    for (unsigned bit = 0; bit < 8; ++bit) {
      if (((mask >> bit) & 1U) != 0) table.positions[mask][table.counts[mask]++] = bit;
    }
  }
  return table;
}();

// Writes `first` plus the position of each set bit of `mask`, and returns the end of those numbers.
// There must be room for eight.
[[gnu::always_inline]] inline std::uint32_t* write_set_bits(std::uint8_t mask, std::uint32_t first,
                                                            std::uint32_t* out) noexcept {
  using Four = std::uint32_t __attribute__((vector_size(16)));
  for (const unsigned half : {0U, 4U}) {
    Four numbers;
    std::memcpy(&numbers, &kSetBits.positions[mask][half], sizeof(numbers));
    numbers += first;
    std::memcpy(out + half, &numbers, sizeof(numbers));
  }
  return out + kSetBits.counts[mask];
}

}  // namespace minlex
