#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <span>
#include <string_view>

#include "runtime/batch/batch.h"

// The including file defines MINLEX_SIMD as the target attribute of its instruction set. Marking
// single functions, instead of compiling the whole file with other flags, keeps those instructions
// out of inline functions that other files share.
#ifndef MINLEX_SIMD
#error "define MINLEX_SIMD before including this file"
#endif

namespace minlex::batch {

// Looks up a chunk of words in a double array, with one word in each lane of many vectors.
//
// Every lane takes its n-th step before any lane takes the next, so the gathers are independent and
// their cache misses overlap. After each round of four steps, the lanes that are still running are
// packed together, so finished words cost nothing more while a long one goes on. The work is one
// gathered load for each byte read, rounded up to whole rounds. `Simd` supplies the vector
// operations. A lane's "key" is the next 16 bytes of its word, which last for four rounds.
//
// A lane holds 32 bits of its unit. Those of a 64-bit unit start after its label, which leaves room
// for a base of 31 bits.
template <typename Simd, typename Unit>
class ChunkLookup {
 public:
  MINLEX_SIMD static void run(const detail::UnitArray<Unit>& units,
                              std::span<const std::string_view> words, bool* found) {
    assert(words.size() <= kChunk);
    ChunkLookup lookup(units, words);
    for (std::size_t offset = 0; lookup.live_ != 0;) {
      lookup.template run_round<0>();
      lookup.template run_round<1>();
      lookup.template run_round<2>();
      lookup.template run_round<3>();
      offset += kRounds * kRoundBytes;
      lookup.load_keys(0, offset);
    }
    std::fill_n(found, words.size(), false);
    for (std::size_t i = 0; i < lookup.hit_count_; ++i) found[lookup.hits_[i] % kChunk] = true;
    if (lookup.has_oversized_word_) [[unlikely]] {
      for (std::size_t i = 0; i < words.size(); ++i) {
        if (words[i].size() >= kOversized) found[i] = units.contains(words[i]);
      }
    }
  }

 private:
  using Vector = typename Simd::Vector;
  using Mask = typename Simd::Mask;
  static constexpr std::size_t kLanes = Simd::kLanes;
  static constexpr bool kIsWide = sizeof(Unit) == 8;
  static constexpr unsigned kDroppedBits = kIsWide ? 8 : 0;
  static constexpr unsigned kBaseShift = detail::kBaseShift - kDroppedBits;
  static constexpr unsigned kFinalShift = detail::kFinalShift - kDroppedBits;
  static constexpr std::uint32_t kRoundBytes = 4;
  static constexpr std::size_t kRounds = 4;
  // A lane's tag holds the word's number of unread bytes, above the word's index in the chunk. Tags
  // are compared as signed numbers, so words of this size or more are looked up separately.
  static constexpr std::size_t kOversized = std::size_t{1} << (31 - kChunkBits);
  // The extra elements let a whole vector be stored just past the last live lane.
  using Lanes = std::array<std::uint32_t, kChunk + 16>;

  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): lanes are written before they are read.
  MINLEX_SIMD ChunkLookup(const detail::UnitArray<Unit>& units,
                          std::span<const std::string_view> words)
      : array_(units), words_(words.data()), live_(words.size()) {
    const auto root = static_cast<std::uint32_t>(detail::load<Unit>(units.units) >> kDroppedBits);
    std::size_t size_bits = 0;
    const auto start_lane = [&](std::size_t i) {
      const std::string_view word = words[i];
      size_bits |= word.size();
      tags_[i] = static_cast<std::uint32_t>(((word.size() % kOversized) << kChunkBits) | i);
      return word;
    };
    // The words are usually not in the cache, so later words and their views are prefetched.
    constexpr std::size_t kTextAhead = 32;
    constexpr std::size_t kViewsAhead = 96;
    constexpr std::size_t kViewsInACacheLine = 4;
    std::size_t first = 0;
    for (; first + kLanes <= words.size(); first += kLanes) {
      const auto* texts = &words[std::min(first + kTextAhead, words.size() - kLanes)];
      const auto* views = &words[std::min(first + kViewsAhead, words.size() - kLanes)];
      Simd::store(&units_[first], Simd::splat(root));
      store_keys(first, [&](std::size_t lane) MINLEX_SIMD {
        if (lane % kViewsInACacheLine == 0) __builtin_prefetch(&views[lane]);
        __builtin_prefetch(texts[lane].data());
        const std::string_view word = start_lane(first + lane);
        return Simd::load_key(word, 0, word.size());
      });
    }
    for (std::size_t i = first; i < words.size(); ++i) {
      units_[i] = root;
      start_lane(i);
    }
    has_oversized_word_ = size_bits >= kOversized;
    clear_spare_lanes();
    load_keys(first, 0);
  }

  // Zeroes one vector of lanes after the live ones. Such a lane has no bytes left and cannot match.
  MINLEX_SIMD void clear_spare_lanes() {
    Simd::store(&tags_[live_], Simd::splat(0));
    Simd::store(&units_[live_], Simd::splat(0));
  }

  // Transposes the keys of one vector's lanes, so that keys_[r] gets the four bytes for round r.
  [[gnu::always_inline]] MINLEX_SIMD void store_keys(std::size_t first, const auto& key_of_lane) {
    Simd::transpose(key_of_lane,
                    {&keys_[0][first], &keys_[1][first], &keys_[2][first], &keys_[3][first]});
  }

  // Loads the keys at byte `offset` of the words, for the live lanes from `first` on.
  MINLEX_SIMD void load_keys(std::size_t first, std::size_t offset) {
    for (; first < live_; first += kLanes) {
      store_keys(first, [&](std::size_t lane) MINLEX_SIMD {
        const std::uint32_t tag = tags_[first + lane];
        return Simd::load_key(words_[tag % kChunk], offset, tag >> kChunkBits);
      });
    }
  }

  template <std::size_t kRound>
  MINLEX_SIMD void run_round() {
    const Lanes& keys = keys_[kRound];
    const Vector max_base = splat_max_base();
    const std::size_t live = live_;
    for (std::size_t i = 0; i < live; i += kLanes) {
      Simd::store(&arcs_[i], arc(Simd::load(&units_[i]), Simd::load(&keys[i]), max_base));
    }
    step<0>(keys);
    step<1>(keys);
    step<2>(keys);
    step<3>(keys);
    retire<kRound>();
  }

  MINLEX_SIMD Vector splat_max_base() const {
    return Simd::splat(
        static_cast<std::uint32_t>(std::min<std::size_t>(array_.max_base, UINT32_MAX)));
  }

  // Returns the index at which the arc on the key's low byte would be. The base is clamped, so the
  // index is always inside the array.
  MINLEX_SIMD static Vector arc(Vector unit, Vector key, Vector max_base) {
    return Simd::min(unit >> kBaseShift, max_base) + (key & Simd::splat(0xFF));
  }

  // Each lane whose word has byte kByte of this round follows that byte's arc. If the arc does not
  // exist, the lane gets the unit 0, which marks it as failed. One comparison tests both that the
  // label is right and that the base needed no clamping.
  template <std::uint32_t kByte>
  MINLEX_SIMD void step(const Lanes& keys) {
    const std::byte* array = array_.units;
    const Vector max_base = splat_max_base();
    const Vector last_finished_tag = Simd::splat(((kByte + 1) << kChunkBits) - 1);
    const std::size_t live = live_;
    if constexpr (kIsWide) fetch_wide_units();
    for (std::size_t i = 0; i < live; i += kLanes) {
      const Vector unit = Simd::load(&units_[i]);
      const Vector key = Simd::load(&keys[i]) >> (8 * kByte);
      const Vector base = unit >> kBaseShift;
      const Vector next = kIsWide ? Simd::load(&fetched_[i]) : Simd::gather(array, &arcs_[i]);
      const Vector label = kIsWide ? Simd::load(&arcs_[i]) : next;
      const Mask is_right = Simd::equal(
          ((label ^ key) & Simd::splat(0xFF)) | (base - Simd::min(base, max_base)), Simd::splat(0));
      const Mask has_byte = Simd::greater(Simd::load(&tags_[i]), last_finished_tag);
      const Vector reached = Simd::select(has_byte, Simd::keep(is_right, next), unit);
      Simd::store(&units_[i], reached);
      if constexpr (kByte + 1 < kRoundBytes)
        Simd::store(&arcs_[i], arc(reached, key >> 8U, max_base));
    }
  }

  // Loads each lane's next unit into `fetched_`, and leaves its label in place of its index.
  MINLEX_SIMD void fetch_wide_units() {
    const std::byte* const array = array_.units;
    const std::size_t end = (live_ + kLanes - 1) / kLanes * kLanes;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < end; ++i) {
      const auto unit = detail::load<std::uint64_t>(array, arcs_[i]);
      arcs_[i] = static_cast<std::uint32_t>(unit);
      fetched_[i] = static_cast<std::uint32_t>(unit >> kDroppedBits);
    }
  }

  // Records which finished lanes matched, and packs the running lanes to the front.
  template <std::size_t kRound>
  MINLEX_SIMD void retire() {
    const Vector zero = Simd::splat(0);
    const Vector last_finished_tag = Simd::splat(((kRoundBytes + 1) << kChunkBits) - 1);
    const std::size_t live = live_;
    std::size_t kept = 0;
    std::size_t hit_count = hit_count_;
    for (std::size_t i = 0; i < live; i += kLanes) {
      const Vector unit = Simd::load(&units_[i]);
      const Vector tag = Simd::load(&tags_[i]);
      const unsigned unfinished = Simd::bits(Simd::greater(tag, last_finished_tag));
      const unsigned is_final =
          Simd::bits(Simd::greater(unit & Simd::splat(1U << kFinalShift), zero));
      const unsigned hit = is_final & ~unfinished;
      const unsigned running = unfinished & ~Simd::bits(Simd::equal(unit, zero));
      Simd::store(&hits_[hit_count], Simd::compress(hit, tag));
      Simd::store(&units_[kept], Simd::compress(running, unit));
      Simd::store(&tags_[kept],
                  Simd::compress(running, tag - Simd::splat(kRoundBytes << kChunkBits)));
      for (std::size_t later = kRound + 1; later < kRounds; ++later) {
        Simd::store(&keys_[later][kept], Simd::compress(running, Simd::load(&keys_[later][i])));
      }
      hit_count += static_cast<std::size_t>(__builtin_popcount(hit));
      kept += static_cast<std::size_t>(__builtin_popcount(running));
    }
    assert(kept <= live);
    live_ = kept;
    assert(hit_count <= kChunk);
    hit_count_ = hit_count;
    clear_spare_lanes();
  }

  alignas(64) Lanes units_;
  alignas(64) Lanes tags_;
  alignas(64) Lanes arcs_;  // The index of the unit that each lane's next step reads.
  alignas(64) Lanes fetched_;
  alignas(64) std::array<Lanes, kRounds> keys_;
  alignas(64) Lanes hits_;  // The tags of the words that were found.
  detail::UnitArray<Unit> array_;
  const std::string_view* words_;
  std::size_t live_;
  std::size_t hit_count_ = 0;
  bool has_oversized_word_ = false;
};

}  // namespace minlex::batch
