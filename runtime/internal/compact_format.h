#pragma once

#include <cstdint>

// The records of the compact layout, as docs/file-format.md specifies them.
namespace minlex::format {

// A load at any bit gives at least this many.
inline constexpr unsigned kWindowBits = 57;
inline constexpr unsigned kMostCodeBits = 12;
inline constexpr unsigned kMostPositionBits = 44;
static_assert(kMostCodeBits + kMostPositionBits <= kWindowBits);
inline constexpr unsigned kBuckets = 64;
inline constexpr std::size_t kLongestPhrase = 64;

// What the number after a code means.
enum class Mode : std::uint8_t {
  kDistance,  // The target starts this many bits after the arc.
  kListed,    // The target is this entry of the label's list.
  kPhrase,    // This phrase of the label's follows, and the target starts right after the arc.
  kIndex,     // No arc and no number, but a table of where the state's arcs start.
};

// An entry of the table that decodes a state's next bits.
struct Code {
  static constexpr Code make(Mode mode, std::uint8_t label, bool is_last, bool is_final) {
    return {(static_cast<unsigned>(mode) << 26U) | (unsigned{label} << 8U) | (is_final ? 128U : 0) |
            (is_last ? 64U : 0)};
  }
  // The number is `number_bits` bits, plus 2^(floor - 1) unless `floor` is 0.
  constexpr Code with_sizes(unsigned code_bits, unsigned number_bits, unsigned floor) const {
    return {bits | (floor << 20U) | (code_bits << 16U) | (code_bits + number_bits)};
  }

  constexpr unsigned size() const { return bits & 63U; }
  constexpr bool is_last() const { return (bits & 64U) != 0; }
  constexpr unsigned is_final() const { return (bits >> 7U) & 1U; }
  constexpr std::uint8_t label() const { return static_cast<std::uint8_t>(bits >> 8U); }
  constexpr unsigned code_bits() const { return (bits >> 16U) & 15U; }
  constexpr std::uint64_t least() const {
    return (std::uint64_t{1} << ((bits >> 20U) & 63U)) >> 1U;
  }
  constexpr Mode mode() const { return static_cast<Mode>((bits >> 26U) & 3U); }

  // An index has these in place of a label. An entry stands for 2^shift buckets.
  static constexpr Code make_index(unsigned shift, unsigned entry_bits) {
    return make(Mode::kIndex, static_cast<std::uint8_t>((entry_bits << 3U) | shift), false, false);
  }
  constexpr unsigned index_shift() const { return label() & 7U; }
  constexpr unsigned index_entry_bits() const { return label() >> 3U; }

  std::uint32_t bits;
};

struct CompactHeader {
  std::uint64_t root;  // A target: a position, above the accepting bit.
  std::uint8_t target_bits;
  std::uint8_t lowest_label;
  std::uint8_t has_ranks;
  std::uint8_t unused;
  std::uint32_t reserved;
};
static_assert(sizeof(CompactHeader) == 16);

struct LabelEntry {
  std::uint32_t first_target;
  std::uint32_t first_phrase_and_bucket;  // The bucket is the low byte.
};

// A shortcut is a tag above a target. With its slot, the tag tells a position and a label, and
// it is never 0.
constexpr std::uint64_t shortcut_slot(std::uint64_t position, std::uint8_t label) {
  return position + (label * std::uint64_t{40503});
}
constexpr std::uint64_t shortcut_tag(std::uint64_t position_above_slot, std::uint8_t label) {
  return ((position_above_slot + 1) << 8U) | label;
}

// A rank is three bits for its class, and then as many as this says.
inline constexpr unsigned kRankClassBits = 3;
constexpr unsigned rank_bits(unsigned rank_class) {
  return (0x4020'100A'0705'0301U >> (8 * rank_class)) & 0xFFU;
}

}  // namespace minlex::format
