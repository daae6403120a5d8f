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
  static Probe probe_for(std::string_view word, std::size_t blocks) noexcept;

  // Throws kDamaged if the file has a filter of an impossible size.
  explicit MissFilter(const Container& file);

  bool exists() const noexcept { return blocks_.data != nullptr; }
  // Returns false only if `word` is not in the dictionary. Requires exists().
  bool may_contain(std::string_view word) const noexcept;

 private:
  Section blocks_;
};

}  // namespace minlex
