#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "minlex/detail/unit_array.h"

// The file format, as docs/file-format.md specifies it. The compiler writes files with these same
// definitions.
namespace minlex::format {

static_assert(std::endian::native == std::endian::little, "fields are read in place");

inline constexpr std::string_view kMagic = "\x89MINLEX\n";
inline constexpr std::uint32_t kVersion = 1;

inline constexpr std::uint32_t kNfcTextFlag = 1;
inline constexpr std::uint32_t kInfiniteFlag = 2;
// In the automaton, each word is followed by NUL and its readings. Only the compact layout has it.
inline constexpr std::uint32_t kReadingsFlag = 4;
// The spelling rules have an option that release 0.1 would ignore, and so give wrong answers.
inline constexpr std::uint32_t kLaterOptionsFlag = 8;
// The automaton's arcs with the greatest labels are links: see runtime/internal/links.h.
inline constexpr std::uint32_t kLinkedFlag = 16;
// The words are the folded words of records' names: see runtime/internal/record_index.h.
inline constexpr std::uint32_t kRecordsFlag = 32;
inline constexpr std::uint32_t kKnownFlags =
    kNfcTextFlag | kInfiniteFlag | kReadingsFlag | kLaterOptionsFlag | kLinkedFlag | kRecordsFlag;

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

// An entry of the section table. runtime/internal/sections.h lists the kinds.
struct SectionEntry {
  std::uint32_t kind;
  std::uint32_t element_bytes;
  std::uint64_t offset;
  std::uint64_t bytes;
};
static_assert(sizeof(SectionEntry) == 24);

inline constexpr std::size_t kMaxSections = 64;
inline constexpr std::size_t kSectionAlignment = 64;

// A file ends with the checksum of all the bytes before it.
using Checksum = std::uint64_t;
Checksum checksum(std::span<const std::byte> bytes) noexcept;
// Computes the same checksum in pieces of `piece` bytes, and calls `after_piece` after each.
Checksum checksum(std::span<const std::byte> bytes, std::size_t piece,
                  const std::function<void()>& after_piece);
// Computes the checksum of the parts' bytes, one after another.
Checksum checksum_of_parts(std::span<const std::string_view> parts) noexcept;

// The fast layout.

inline constexpr std::size_t kLabels = 256;
// The most units that an array of 32-bit ("narrow") units can address.
inline constexpr std::size_t kMaxNarrowUnits = std::size_t{1} << (32 - detail::kBaseShift);
// Unit 0 leads to the start state. It has this label so that no step of a lookup can land on it.
inline constexpr std::uint8_t kRootLabel = 0xFF;

constexpr std::uint64_t make_unit(std::uint64_t base, bool is_final, std::uint8_t label) {
  return (base << detail::kBaseShift) | ((is_final ? 1U : 0U) << detail::kFinalShift) | label;
}

// The guide has an entry for each unit, so that listing a state's arcs need not try 256 labels.
struct GuideEntry {
  std::uint8_t first_label;  // The smallest label of the target's arcs, or 0 if it has none.
  std::uint8_t sibling_gap;  // The distance to the source's next arc, or 0 at its last arc.
};

// The fast layout with tails, or chained layout. A unit's tail is the string of labels on a chain
// of states that the array leaves out. Above its base, a unit holds the tail's size, one flag and
// the tail's start.
inline constexpr unsigned kTailSizeShift = 33;
// Marks a shortcut unit, which is path compression for lookups: its tail also runs through shared
// states, which other arcs lead to as well, and its target is the state after them. All other
// queries need the true unit, which is stored in the 8 bytes before the shortcut unit's tail.
inline constexpr std::uint64_t kShortcutUnitFlag = std::uint64_t{1} << 37U;
inline constexpr unsigned kTailStartShift = 38;
inline constexpr std::size_t kMaxChainedUnits = std::size_t{1}
                                                << (kTailSizeShift - detail::kBaseShift);
inline constexpr std::size_t kMaxTailBytes = std::size_t{1} << (64 - kTailStartShift);
inline constexpr std::size_t kLongestTail = 15;
// The number of zero bytes before and after the tails, which make 16-byte loads safe.
inline constexpr std::size_t kTailMargin = 16;

// Weights.

// The weights are the leaves of a tree in which each node holds the maximum of this many children.
inline constexpr std::uint64_t kWeightFanOut = 16;

// Returns the size of the level above a level of `nodes` nodes.
constexpr std::uint64_t level_above(std::uint64_t nodes) {
  return (nodes + kWeightFanOut - 1) / kWeightFanOut;
}

// Returns the number of nodes in all the levels above the weights.
constexpr std::uint64_t count_maxima(std::uint64_t weights) {
  std::uint64_t count = 0;
  for (std::uint64_t nodes = weights; nodes > 1; count += nodes) nodes = level_above(nodes);
  return count;
}

}  // namespace minlex::format
