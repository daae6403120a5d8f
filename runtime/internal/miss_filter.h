#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "runtime/internal/container.h"

namespace minlex {

// A Bloom filter of a dictionary's words, which rejects about 99 in 100 other strings. It is
// blocked: a word sets five bits of one 64-bit block, so a test costs one hash and one load. See
// Putze, Sanders and Singler, "Cache-, hash- and space-efficient Bloom filters" (2007).
class MissFilter {
 public:
  // The bits that stand for a word.
  struct Probe {
    std::size_t block;
    std::uint64_t bits;
  };

  // Returns the size of the filter for so many words. It is 11.5 bits a word, so that the file
  // grows by under 12 even with the section's table entry and padding.
  static constexpr std::uint64_t blocks_for(std::uint64_t words) noexcept {
    return (words * 23 / 128) + (words < 6 ? 1 : 0);
  }

  // The block comes from the hash's high half, and the five bit numbers from its low 30 bits.
  [[gnu::always_inline]] static Probe probe_for(std::string_view word,
                                                std::size_t blocks) noexcept {
    const std::uint64_t hash = hash_of(word);
    std::uint64_t bits = 0;
    for (unsigned shift = 0; shift < 30; shift += 6)
      bits |= std::uint64_t{1} << ((hash >> shift) % 64);
    return {static_cast<std::size_t>(((hash >> 32U) * blocks) >> 32U), bits};
  }

  // Throws kDamaged if the file has a filter of an impossible size.
  explicit MissFilter(const Container& file) : blocks_(file.section(format::kMissFilterSection)) {
    // No filter has more words than bits, which bounds the time to verify one.
    if (exists() && (blocks_.element_bytes != sizeof(std::uint64_t) || blocks_.elements == 0 ||
                     blocks_.elements > UINT32_MAX || file.header().words / 64 > blocks_.elements))
      file.damaged("the miss filter does not match the words");
  }

  bool exists() const noexcept { return blocks_.data != nullptr; }

  // Returns false only if `word` is not in the dictionary. Requires exists().
  [[gnu::always_inline]] bool may_contain(std::string_view word) const noexcept {
    const Probe probe = probe_for(word, blocks_.elements);
    return (probe.bits & ~detail::load<std::uint64_t>(blocks_.data, probe.block)) == 0;
  }

  // docs/file-format.md specifies this hash. Unlike XXH3, it takes no branch on a length from 4 to
  // 16 bytes, and that mispredicted branch would be a third of the time for a miss.
  [[gnu::always_inline]] static std::uint64_t hash_of(std::string_view word) noexcept {
    constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15U;
    const auto* const bytes = reinterpret_cast<const std::byte*>(word.data());
    const std::size_t size = word.size();
    const auto eight = [&](std::size_t at) { return detail::load<std::uint64_t>(bytes + at); };
    const auto four = [&](std::size_t at) {
      return std::uint64_t{detail::load<std::uint32_t>(bytes + at)};
    };
    std::uint64_t hash = kGolden * (size + 1);
    if (size > 16) {
      for (std::size_t at = 0; at + 16 < size; at += 16)
        hash = mix(eight(at), eight(at + 8) ^ hash);
      hash = mix(eight(size - 16), eight(size - 8) ^ hash);
    } else if (size >= 4) {
      const std::size_t inner = size / 8 * 4;
      hash = mix((four(0) << 32U) | four(inner),
                 ((four(size - 4) << 32U) | four(size - 4 - inner)) ^ hash);
    } else {
      for (const char byte : word) hash = mix(static_cast<std::uint8_t>(byte), hash);
    }
    return mix(hash, kGolden);
  }

 private:
  static std::uint64_t mix(std::uint64_t a, std::uint64_t b) noexcept {
    const auto product = static_cast<__uint128_t>(a ^ 0x6A09E667F3BCC909U) * b;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
  }

  Section blocks_;
};

}  // namespace minlex
