#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "minlex/detail/unit_array.h"

// The file format, as docs/file-format.md specifies it. The compiler writes to these definitions.
namespace minlex::format {

static_assert(std::endian::native == std::endian::little, "fields are read in place");

inline constexpr std::string_view kMagic = "\x89MINLEX\n";
inline constexpr std::uint32_t kVersion = 1;

inline constexpr std::uint32_t kNfcTextFlag = 1;
inline constexpr std::uint32_t kInfiniteFlag = 2;
inline constexpr std::uint32_t kKnownFlags = kNfcTextFlag | kInfiniteFlag;

inline constexpr std::uint32_t kFastLayout = 1;
inline constexpr std::uint32_t kCompactLayout = 2;
inline constexpr std::uint32_t kChainedLayout = 3;

struct Header {
  std::array<char, 8> magic;
  std::uint32_t version;
  std::uint32_t flags;
  std::uint64_t file_bytes;
  std::uint64_t words;
  std::uint64_t states;
  std::uint64_t transitions;
  std::uint32_t layout;
  std::uint32_t section_count;
};
static_assert(sizeof(Header) == 56);

// runtime/internal/sections.h has the kinds.
struct SectionEntry {
  std::uint32_t kind;
  std::uint32_t element_bytes;
  std::uint64_t offset;
  std::uint64_t bytes;
};
static_assert(sizeof(SectionEntry) == 24);

inline constexpr std::size_t kMaxSections = 64;
inline constexpr std::size_t kSectionAlignment = 64;

// The file ends with the checksum of all that comes before.
using Checksum = std::uint64_t;
Checksum checksum(std::span<const std::byte> bytes) noexcept;
// The same, with a call after each piece.
Checksum checksum(std::span<const std::byte> bytes, std::size_t piece,
                  const std::function<void()>& after_piece);

// The fast layout.

inline constexpr std::size_t kLabels = 256;
inline constexpr std::size_t kMaxNarrowUnits = std::size_t{1} << (32 - detail::kBaseShift);
// Unit 0 leads to the start state. With this label, no step can land on it.
inline constexpr std::uint8_t kRootLabel = 0xFF;

constexpr std::uint64_t make_unit(std::uint64_t base, bool is_final, std::uint8_t label) {
  return (base << detail::kBaseShift) | ((is_final ? 1U : 0U) << detail::kFinalShift) | label;
}

struct GuideEntry {
  std::uint8_t first_label;  // Of the target's arcs; 0 when it has none.
  std::uint8_t sibling_gap;  // Distance to the source's next arc; 0 at its last.
};

// In its chained form, a unit has its tail's size, a flag and its tail's start above its base.
inline constexpr unsigned kTailSizeShift = 33;
// The unit is a leap for lookups, over states that other ways lead to as well. The true unit lies
// just before its tail.
inline constexpr std::uint64_t kLeapFlag = std::uint64_t{1} << 37U;
inline constexpr unsigned kTailStartShift = 38;
inline constexpr std::size_t kMaxChainedUnits = std::size_t{1}
                                                << (kTailSizeShift - detail::kBaseShift);
inline constexpr std::size_t kMaxTailBytes = std::size_t{1} << (64 - kTailStartShift);
inline constexpr std::size_t kLongestTail = 15;
// Zeros before and after the tails.
inline constexpr std::size_t kTailMargin = 16;

// Weights.

inline constexpr std::uint64_t kWeightFanOut = 16;

constexpr std::uint64_t level_above(std::uint64_t nodes) {
  return (nodes + kWeightFanOut - 1) / kWeightFanOut;
}

constexpr std::uint64_t count_maxima(std::uint64_t weights) {
  std::uint64_t count = 0;
  for (std::uint64_t nodes = weights; nodes > 1; count += nodes) nodes = level_above(nodes);
  return count;
}

}  // namespace minlex::format
