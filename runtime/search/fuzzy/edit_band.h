#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>

#include "minlex/matches.h"

namespace minlex {

// The longest query, in bytes and after folding, that an EditBand takes.
inline constexpr std::size_t kLongestBandQuery = 250;

// The first `characters` of a query may take at most `edits` of the edits.
struct StrictStart {
  std::size_t characters = 0;
  unsigned edits = kMaxDistance;
};

// A set of a few characters, with a bit for each modulo 64. It may seem to hold others too.
struct CharacterSketch {
  bool may_hold(char32_t c) const noexcept { return ((bits >> (c % 64)) & 1U) != 0; }

  std::uint64_t bits = 0;
};

// Computes the rows of the table of edit distances between a query and a word, as the word is read.
//
// A row has only the 2k + 1 cells around the diagonal, where k is the greatest distance. It is one
// integer with a lane of 16 bits for each number of edits. After i characters, bit b of lane e is
// set if e edits turn them into the query's first i + b - k characters. All lanes advance together,
// as in Baeza-Yates and Navarro, "Faster approximate string matching" (1999).
template <typename Bits>
class EditBand {
 public:
  static constexpr unsigned kLaneBits = 16;
  static constexpr unsigned kLanes = 8 * sizeof(Bits) / kLaneBits;
  static constexpr char32_t kNoCharacter = 0x7FFFFFFF;  // What is expected outside the query.

  struct Row {
    bool is_dead() const noexcept { return (cells | half_swapped) == 0; }

    Bits cells = 0;
    Bits half_swapped = 0;  // The cells that the next character reaches if it completes a swap.
  };

  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): only the query's length is filled.
  EditBand(std::span<const char32_t> query, const Tolerance& tolerance, StrictStart strict)
      : k_(tolerance.distance),
        length_(query.size()),
        strict_length_(strict.characters),
        lanes_(first_lanes(k_ + 1)),
        lenient_lanes_(~first_lanes(strict.edits + 1)),
        unspent_lanes_(first_lanes(k_)),
        swap_lanes_(tolerance.transpositions ? lanes_ : 0) {
    assert(k_ < kLanes && query.size() <= kLongestBandQuery);
    char32_t* const start = std::fill_n(padded_.data(), k_, kNoCharacter);
    std::fill_n(std::ranges::copy(query, start).out, (2 * k_) + 2, kNoCharacter);
  }

  // The cells that may be set in a row.
  struct Bounds {
    Bits after_insertion;
    Bits otherwise;
  };

  // From here on, `read` is the number of characters that a row has read.
  Bounds bounds_after(std::size_t read) const noexcept { return bounds_of(read + 1); }

  Row start() const noexcept { return {with_deletions(Bits{1} << k_, bounds_of(0).otherwise), 0}; }

  // Returns the next row for a character that the query does not have nearby.
  static Row after_other(const Row& row, const Bounds& bounds) noexcept {
    const Bits edited = row.cells << kLaneBits;
    return {with_deletions(edited, bounds.otherwise) | ((edited >> 1U) & bounds.after_insertion),
            0};
  }

  Row after(const Row& row, std::size_t read, const Bounds& bounds, char32_t c) const noexcept {
    const Bits equal = in_every_lane(cells_expecting(read, c));
    const Bits edited = row.cells << kLaneBits;
    const Bits diagonal = (row.cells & equal) | edited | (row.half_swapped & (equal << 1U));
    return {with_deletions(diagonal, bounds.otherwise) | ((edited >> 1U) & bounds.after_insertion),
            edited & (equal >> 1U) & swap_lanes_};
  }

  // Returns a bit for each character for which after() may differ from after_other(). The bit's
  // number is that of the cell that expects the character.
  unsigned expecting_cells(const Row& row) const noexcept {
    Bits cells =
        row.cells | (row.half_swapped >> 1U) | (((row.cells << kLaneBits) & swap_lanes_) << 1U);
    for (unsigned half = kLanes / 2; half != 0; half /= 2) cells |= cells >> (half * kLaneBits);
    return static_cast<unsigned>(cells) & ((2U << (2 * k_)) - 1);
  }
  char32_t expected(std::size_t read, unsigned cell) const noexcept { return padded_[read + cell]; }
  unsigned cells_expecting(std::size_t read, char32_t c) const noexcept {
    unsigned cells = 0;
    for (unsigned cell = 0; cell <= 2 * k_; ++cell)
      cells |= (expected(read, cell) == c ? 1U : 0U) << cell;
    return cells;
  }
  CharacterSketch sketch_of_expected(const Row& row, std::size_t read) const noexcept {
    const unsigned cells = expecting_cells(row);
    CharacterSketch sketch;
    for (unsigned cell = 0; cell <= 2 * k_; ++cell)
      sketch.bits |= std::uint64_t{(cells >> cell) & 1U} << (expected(read, cell) % 64);
    return sketch;
  }

  // Returns whether the row has no edit left, so that only the rest of the query can follow.
  bool is_spent(const Row& row) const noexcept {
    return ((row.cells & unspent_lanes_) | row.half_swapped) == 0;
  }
  // Returns the cells of a spent row.
  unsigned spent_cells(const Row& row) const noexcept {
    return static_cast<std::uint16_t>(row.cells >> (k_ * kLaneBits));
  }
  // Returns how many of the query's characters a cell has passed.
  std::size_t place_of(std::size_t read, unsigned cell) const noexcept { return read + cell - k_; }

  // Returns the distance from the whole query, or more than k if the row does not have it.
  unsigned distance(const Row& row, std::size_t read) const noexcept {
    const std::size_t cell = length_ + k_ - read;
    if (cell > 2 * std::size_t{k_}) return k_ + 1;
    Bits column = (row.cells >> cell) & in_every_lane(1);
    if (column == 0) return k_ + 1;
    unsigned edits = 0;
    for (; (column & 1U) == 0; column >>= kLaneBits) ++edits;
    return edits;
  }

 private:
  static Bits first_lanes(unsigned count) noexcept {
    return count >= kLanes ? ~Bits{0} : (Bits{1} << (count * kLaneBits)) - 1;
  }
  static constexpr Bits in_every_lane(unsigned cells) noexcept {
    return cells * (~Bits{0} / 0xFFFFU);
  }

  // Adds the cells that skipping characters of the query reaches, and keeps those that are allowed.
  static Bits with_deletions(Bits cells, Bits allowed) noexcept {
    cells &= allowed;
    for (unsigned count = 1; count < kLanes; count *= 2)
      cells |= (cells << (count * (kLaneBits + 1))) & allowed;
    return cells;
  }

  // Returns the cells that have passed fewer than `place` characters of the query.
  Bits cells_before(std::size_t place, std::size_t read) const noexcept {
    const std::size_t count =
        std::min<std::size_t>(std::max(place + k_, read) - read, (2 * k_) + 1);
    return in_every_lane((1U << count) - 1);
  }

  // An insertion at the end of the strict start does not count as one of its edits.
  Bounds bounds_of(std::size_t read) const noexcept {
    const Bits inside = cells_before(length_ + 1, read) & lanes_;
    return {inside & ~(cells_before(strict_length_, read) & lenient_lanes_),
            inside & ~(cells_before(strict_length_ + 1, read) & lenient_lanes_)};
  }

  unsigned k_;
  std::size_t length_;
  std::size_t strict_length_;
  Bits lanes_;
  Bits lenient_lanes_;  // Those with more edits than the strict start may take.
  Bits unspent_lanes_;
  Bits swap_lanes_;
  // The query, with k characters that match nothing before it, and 2k + 2 after it.
  std::array<char32_t, kLongestBandQuery + (3 * kMaxDistance) + 2> padded_;
};

}  // namespace minlex
