#pragma once

#include <cstdint>

// The records of the compact layout, as docs/file-format.md specifies them.
namespace minlex::format {

// An 8-byte load yields at least this many bits of a stream, starting at any bit position.
inline constexpr unsigned kWindowBits = 57;
inline constexpr unsigned kMostCodeBits = 12;
inline constexpr unsigned kMostPositionBits = 44;
static_assert(kMostCodeBits + kMostPositionBits <= kWindowBits);
// Labels are grouped into this many buckets, which a state's index maps to its arcs.
inline constexpr unsigned kBuckets = 64;
inline constexpr std::size_t kLongestPhrase = 64;

// What the number after an arc's prefix code means.
enum class Mode : std::uint8_t {
  kDistance,  // The target starts this many bits after the arc.
  kListed,    // The target is this entry in the label's list of targets.
  kPhrase,    // This phrase of the label is read next. The target starts right after the arc.
  kIndex,     // Not an arc, and there is no number: an index of the state's arcs follows.
};

// An entry of the decoding table. The stream's next bits select the entry, which describes the arc
// that starts there.
struct Code {
  static constexpr Code make(Mode mode, std::uint8_t label, bool is_last, bool is_final) {
    return {(static_cast<unsigned>(mode) << 26U) | (unsigned{label} << 8U) | (is_final ? 128U : 0) |
            (is_last ? 64U : 0)};
  }
  // Adds the sizes. The arc's number is the value of the `number_bits` bits after the code, plus
  // 2^(floor - 1) unless `floor` is 0.
  constexpr Code with_sizes(unsigned code_bits, unsigned number_bits, unsigned floor) const {
    return {bits | (floor << 20U) | (code_bits << 16U) | (code_bits + number_bits)};
  }

  // Returns the arc's size in bits, code and number together.
  constexpr unsigned size() const { return bits & 63U; }
  constexpr bool is_last() const { return (bits & 64U) != 0; }
  constexpr unsigned is_final() const { return (bits >> 7U) & 1U; }
  constexpr std::uint8_t label() const { return static_cast<std::uint8_t>(bits >> 8U); }
  constexpr unsigned code_bits() const { return (bits >> 16U) & 15U; }
  // Returns the amount that is added to the stored number.
  constexpr std::uint64_t least() const {
    return (std::uint64_t{1} << ((bits >> 20U) & 63U)) >> 1U;
  }
  constexpr Mode mode() const { return static_cast<Mode>((bits >> 26U) & 3U); }

  // In place of a label, an index's code holds a shift and the size of an entry. Each entry of the
  // index covers 2^shift buckets.
  static constexpr Code make_index(unsigned shift, unsigned entry_bits) {
    return make(Mode::kIndex, static_cast<std::uint8_t>((entry_bits << 3U) | shift), false, false);
  }
  constexpr unsigned index_shift() const { return label() & 7U; }
  constexpr unsigned index_entry_bits() const { return label() >> 3U; }

  std::uint32_t bits;
};

struct CompactHeader {
  std::uint64_t root;  // The start state, as a target: 2 * position, plus 1 if it accepts.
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

// A shortcut caches the target of a frequently taken arc in a direct-mapped table. It holds a tag
// in its high bits and the target in its low bits. The tag and the slot together determine the
// source's position and the label. A tag is never 0, so 0 marks an unused slot.
constexpr std::uint64_t shortcut_slot(std::uint64_t position, std::uint8_t label) {
  return position + (label * std::uint64_t{40503});
}
constexpr std::uint64_t shortcut_tag(std::uint64_t position_above_slot, std::uint8_t label) {
  return ((position_above_slot + 1) << 8U) | label;
}

// A rank is stored as a 3-bit size class, followed by rank_bits(class) bits of value.
inline constexpr unsigned kRankClassBits = 3;
constexpr unsigned rank_bits(unsigned rank_class) {
  return (0x4020'100A'0705'0301U >> (8 * rank_class)) & 0xFFU;
}

}  // namespace minlex::format
