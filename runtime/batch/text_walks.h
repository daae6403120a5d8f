#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstring>

#include "runtime/batch/batch.h"
#include "runtime/internal/short_words.h"

// As for chunk_lookup.h, the including file defines MINLEX_SIMD.
namespace minlex::batch {

// Does the work of find_short_words() for a chunk of positions, with one in each lane of many
// vectors. Most walks through a text fail within a few bytes, so unlike ChunkLookup, it packs the
// running lanes together after every step. A lane's "key" is the next four bytes of its text.
template <typename Simd>
class TextWalks {
 public:
  MINLEX_SIMD static void run(const Units& units, const char* text,
                              std::span<const std::uint32_t> starts, std::uint32_t* lengths) {
    assert(starts.size() <= kChunk);
    // NOLINTNEXTLINE(*-member-init): lanes are written before they are read.
    TextWalks walks;
    walks.live_ = starts.size();
    std::ranges::copy(starts, walks.places_.begin());
    std::fill_n(walks.units_.begin(), starts.size(), detail::load<std::uint32_t>(units.units));
    for (const std::uint32_t start : starts) lengths[start] = 0;
    for (unsigned depth = 0; depth < kShortWordBytes && walks.live_ != 0; ++depth) {
      if (depth % 4 == 0) walks.load_keys(text + depth);
      const std::size_t ended = walks.step(units);
      for (std::size_t i = 0; i < ended; ++i) lengths[walks.word_ends_[i]] |= 1U << depth;
    }
    for (std::size_t i = 0; i < walks.live_; ++i) lengths[walks.places_[i]] |= kMayBeLonger;
  }

 private:
  using Vector = typename Simd::Vector;
  static constexpr std::size_t kLanes = Simd::kLanes;
  using Lanes = std::array<std::uint32_t, kChunk + kLanes>;

  void load_keys(const char* text) {
    const std::size_t live = live_;
    for (std::size_t i = 0; i < live; ++i) std::memcpy(&keys_[i], text + places_[i], 4);
  }

  // Moves every lane on by one byte. Returns how many reached the end of a word.
  MINLEX_SIMD std::size_t step(const Units& units) {
    const std::size_t live = live_;
    const Vector byte = Simd::splat(0xFF);
    const Vector zero = Simd::splat(0);
    const Vector max_base =
        Simd::splat(static_cast<std::uint32_t>(std::min<std::size_t>(units.max_base, UINT32_MAX)));
    // The spare lanes of the last vector read unit 0, whose label is not their key's.
    Simd::store(&units_[live], zero);
    Simd::store(&keys_[live], zero);
    for (std::size_t i = 0; i < live; i += kLanes) {
      const Vector base = Simd::min(Simd::load(&units_[i]) >> detail::kBaseShift, max_base);
      Simd::store(&arcs_[i], base + (Simd::load(&keys_[i]) & byte));
    }
    // In a damaged file, unit 0 may have any label, so those lanes also get a valid place.
    Simd::store(&places_[live], Simd::splat(places_[0]));
    const std::byte* const array = units.units;
    std::size_t kept = 0;
    std::size_t ended = 0;
    for (std::size_t i = 0; i < live; i += kLanes) {
      const Vector unit = Simd::gather(array, &arcs_[i]);
      const Vector key = Simd::load(&keys_[i]);
      const Vector place = Simd::load(&places_[i]);
      const unsigned running =
          Simd::bits(Simd::equal((unit ^ key) & byte, zero)) & ~Simd::bits(Simd::equal(unit, zero));
      const unsigned at_end =
          running & Simd::bits(Simd::greater(unit & Simd::splat(1U << detail::kFinalShift), zero));
      Simd::store(&word_ends_[ended], Simd::compress(at_end, place));
      Simd::store(&units_[kept], Simd::compress(running, unit));
      Simd::store(&keys_[kept], Simd::compress(running, key >> 8U));
      Simd::store(&places_[kept], Simd::compress(running, place));
      ended += static_cast<std::size_t>(__builtin_popcount(at_end));
      kept += static_cast<std::size_t>(__builtin_popcount(running));
    }
    live_ = std::min(kept, live);
    return ended;
  }

  alignas(64) Lanes units_;
  alignas(64) Lanes keys_;
  alignas(64) Lanes places_;  // Each lane's position in the text.
  alignas(64) Lanes arcs_;
  alignas(64) Lanes word_ends_;  // The places of the lanes that have just read a word.
  std::size_t live_;
};

}  // namespace minlex::batch
