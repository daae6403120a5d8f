#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>

#include "minlex/limits.h"
#include "runtime/batch/batch.h"
#include "runtime/internal/format.h"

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
// operations. A lane's "key" is the four bytes of its word that one round reads.
//
// A word's last byte is always the last of a round, so no step has to test for the word's end. For
// that, its "head", which is the first round's key, has one to four bytes and is padded at the
// front. A step on padding reads unit 0, which leads to the start state again.
//
// A lane holds 32 bits of its unit. Those of a 64-bit unit start after its label, which leaves room
// for a base of 31 bits.
template <typename Simd, typename Unit>
class ChunkLookup {
 public:
  // Requires a `max_base` below INT32_MAX.
  MINLEX_SIMD static void run(const detail::UnitArray<Unit>& units,
                              std::span<const std::string_view> words, bool* found) {
    assert(words.size() <= kChunk && units.max_base < INT32_MAX);
    ChunkLookup lookup(units, words);
    lookup.template run_round<kHeadRound>();
    while (lookup.live_ != 0) {
      lookup.template run_round<1>();
      lookup.template run_round<2>();
      lookup.template run_round<3>();
      lookup.template run_round<4>();
      lookup.load_keys();
    }
    std::fill_n(found, words.size(), false);
    for (std::size_t i = 0; i < lookup.hit_count_; ++i) found[lookup.hits_[i] % kChunk] = true;
    for (std::size_t i = 0; lookup.has_unfit_word_ && i < words.size(); ++i) {
      if (!fits_a_lane(words[i])) found[i] = units.contains(words[i]);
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
  static constexpr std::size_t kHeadRound = 0;
  static constexpr std::size_t kLoadedKeys = 4;  // The keys of so many rounds are loaded at once.
  // From its low end, a lane's tag holds the word's index in the chunk, the size of its head minus
  // 1, and the number of its rounds that are left.
  static constexpr unsigned kRoundsShift = kChunkBits + 2;
  // The extra elements let a whole vector be stored just past the last live lane.
  using Lanes = std::array<std::uint32_t, kChunk + 16>;

  // Other words are looked up separately.
  static bool fits_a_lane(std::string_view word) { return word.size() - 1 < kMaxWordBytes; }

  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): lanes are written before they are read.
  MINLEX_SIMD ChunkLookup(const detail::UnitArray<Unit>& units,
                          std::span<const std::string_view> words)
      : array_(units), words_(words.data()), live_(words.size()) {
    // The words are usually not in the cache, so later words and their views are prefetched.
    constexpr std::size_t kTextAhead = 32;
    constexpr std::size_t kViewsAhead = 96;
    constexpr std::size_t kViewsInACacheLine = 4;
    std::size_t first = 0;
    for (; first + kLanes <= words.size(); first += kLanes) {
      const auto* own = &words[first];
      const auto* texts = &words[std::min(first + kTextAhead, words.size() - kLanes)];
      const auto* views = &words[std::min(first + kViewsAhead, words.size() - kLanes)];
      store_keys(first, [&](std::size_t lane) MINLEX_SIMD {
        if (lane % kViewsInACacheLine == 0) __builtin_prefetch(&views[lane]);
        __builtin_prefetch(texts[lane].data());
        return start_lane(first + lane, own[lane]);
      });
    }
    store_keys(first, [&](std::size_t lane) MINLEX_SIMD {
      return start_lane(first + lane, first + lane < words.size() ? words[first + lane] : " ");
    });
    clear_spare_lanes();
  }

  // Sets the lane's tag and the word's first four bytes, and returns the keys after the head.
  [[gnu::always_inline]] MINLEX_SIMD auto start_lane(std::size_t lane, std::string_view word) {
    if (word.size() - kRoundBytes <= kMaxWordBytes - kRoundBytes) [[likely]] {
      std::memcpy(&keys_[kHeadRound][lane], word.data(), kRoundBytes);
    } else {
      has_unfit_word_ |= !fits_a_lane(word);
      if (!fits_a_lane(word)) word = " ";
      // The first, the middle and the last byte cover any size up to 3. Padding shifts out repeats.
      const auto at = [&](std::size_t i) -> std::uint32_t {
        return static_cast<std::uint8_t>(word[i]);
      };
      keys_[kHeadRound][lane] = at(0) | (at(word.size() / 2) << 8U) | (at(word.size() - 1) << 16U);
    }
    tags_[lane] = static_cast<std::uint32_t>(((word.size() + 3) << kChunkBits) + lane);
    return next_keys(word, (word.size() - 1) / kRoundBytes * kRoundBytes);
  }

  // Loads the first keys of the word's last `left` bytes.
  [[gnu::always_inline]] MINLEX_SIMD static auto next_keys(std::string_view word,
                                                           std::size_t left) {
    return Simd::load_keys(word.data() + (word.size() - left),
                           std::min(left, kLoadedKeys * kRoundBytes));
  }

  // Zeroes one vector of lanes after the live ones. Such a lane has no rounds left, and cannot
  // match.
  MINLEX_SIMD void clear_spare_lanes() {
    Simd::store(&tags_[live_], Simd::splat(0));
    Simd::store(&units_[live_], Simd::splat(0));
  }

  // Transposes the keys of one vector's lanes, so that keys_[r] gets those for round r.
  [[gnu::always_inline]] MINLEX_SIMD void store_keys(std::size_t first, const auto& keys_of_lane) {
    Simd::transpose(keys_of_lane,
                    {&keys_[1][first], &keys_[2][first], &keys_[3][first], &keys_[4][first]});
  }

  MINLEX_SIMD void load_keys() {
    for (std::size_t first = 0; first < live_; first += kLanes) {
      store_keys(first, [&](std::size_t lane) MINLEX_SIMD {
        const std::uint32_t tag = tags_[first + lane];
        return next_keys(words_[tag % kChunk], (tag >> kRoundsShift) * std::size_t{kRoundBytes});
      });
    }
  }

  template <std::size_t kRound>
  MINLEX_SIMD void run_round() {
    Lanes& keys = keys_[kRound];
    const Vector root =
        Simd::splat(static_cast<std::uint32_t>(detail::load<Unit>(array_.units) >> kDroppedBits));
    const Vector base_limit = splat_base_limit();
    const std::size_t live = live_;
    for (std::size_t i = 0; i < live; i += kLanes) {
      Vector key = Simd::load(&keys[i]);
      if constexpr (kRound == kHeadRound) {
        static_assert(format::kRootLabel == 0xFF, "the padding must match unit 0");
        key = ~(~key << (padding(i) << 3U));
        Simd::store(&keys[i], key);
      }
      store_arcs<kRound, 0>(i, kRound == kHeadRound ? root : Simd::load(&units_[i]), key,
                            base_limit);
    }
    step<kRound, 0>();
    step<kRound, 1>();
    step<kRound, 2>();
    step<kRound, 3>();
    retire<kRound>();
  }

  MINLEX_SIMD Vector splat_base_limit() const {
    return Simd::splat(static_cast<std::uint32_t>(array_.max_base + 1));
  }

  // Returns the number of bytes that pad the heads of one vector's lanes.
  MINLEX_SIMD Vector padding(std::size_t first) const {
    return ~(Simd::load(&tags_[first]) >> kChunkBits) & Simd::splat(kRoundBytes - 1);
  }

  // Stores the indexes at which the arcs on byte kByte of the keys would be. A base that is too
  // large counts as 0, which has no arcs, so an index is always inside the array.
  template <std::size_t kRound, std::uint32_t kByte>
  MINLEX_SIMD void store_arcs(std::size_t first, Vector unit, Vector key, Vector base_limit) {
    const Vector base = unit >> kBaseShift;
    Vector arc = Simd::keep(Simd::greater(base_limit, base), base) +
                 ((key >> (8 * kByte)) & Simd::splat(0xFF));
    if constexpr (kRound == kHeadRound && kByte + 1 < kRoundBytes)
      arc = Simd::keep(Simd::greater(Simd::splat(kByte + 1), padding(first)), arc);
    Simd::store(&arcs_[first], arc);
  }

  // Each lane follows the arc on byte kByte of its key. If the arc does not exist, the lane gets
  // the unit 0, which marks it as failed.
  template <std::size_t kRound, std::uint32_t kByte>
  MINLEX_SIMD void step() {
    const std::byte* array = array_.units;
    const Vector base_limit = splat_base_limit();
    const std::size_t live = live_;
    if constexpr (kIsWide) fetch_wide_units();
#pragma GCC unroll 2
    for (std::size_t i = 0; i < live; i += kLanes) {
      const Vector key = Simd::load(&keys_[kRound][i]);
      const Vector next = kIsWide ? Simd::load(&units_[i]) : Simd::gather(array, &arcs_[i]);
      const Vector label = kIsWide ? Simd::load(&arcs_[i]) : next;
      const Vector reached = Simd::keep(
          Simd::equal((label ^ (key >> (8 * kByte))) & Simd::splat(0xFF), Simd::splat(0)), next);
      if constexpr (kByte + 1 < kRoundBytes) {
        store_arcs<kRound, kByte + 1>(i, reached, key, base_limit);
      } else {
        Simd::store(&units_[i], reached);
      }
    }
  }

  // Loads each lane's next unit into `units_`, and leaves its label in place of its index.
  MINLEX_SIMD void fetch_wide_units() {
    const std::byte* const array = array_.units;
    const std::size_t end = (live_ + kLanes - 1) / kLanes * kLanes;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < end; ++i) {
      const auto unit = detail::load<std::uint64_t>(array, arcs_[i]);
      arcs_[i] = static_cast<std::uint32_t>(unit);
      units_[i] = static_cast<std::uint32_t>(unit >> kDroppedBits);
    }
  }

  // Records which finished lanes matched, and packs the running lanes to the front.
  template <std::size_t kRound>
  MINLEX_SIMD void retire() {
    const Vector zero = Simd::splat(0);
    const Vector one = Simd::splat(1);
    const std::size_t live = live_;
    std::size_t kept = 0;
    std::size_t hit_count = hit_count_;
    for (std::size_t i = 0; i < live; i += kLanes) {
      const Vector unit = Simd::load(&units_[i]);
      const Vector tag = Simd::load(&tags_[i]);
      const Vector rounds = tag >> kRoundsShift;
      const unsigned hit = Simd::bits(Simd::equal(rounds, one)) &
                           Simd::bits(Simd::equal((unit >> kFinalShift) & one, one));
      const unsigned running =
          Simd::bits(Simd::greater(rounds, one)) & ~Simd::bits(Simd::equal(unit, zero));
      Simd::store(&hits_[hit_count], Simd::compress(hit, tag));
      Simd::store(&units_[kept], Simd::compress(running, unit));
      Simd::store(&tags_[kept], Simd::compress(running, tag - (one << kRoundsShift)));
      for (std::size_t later = kRound + 1; later <= kLoadedKeys; ++later) {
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
  alignas(64) std::array<Lanes, 1 + kLoadedKeys> keys_;
  alignas(64) Lanes hits_;  // The tags of the words that were found.
  detail::UnitArray<Unit> array_;
  const std::string_view* words_;
  std::size_t live_;
  std::size_t hit_count_ = 0;
  bool has_unfit_word_ = false;
};

}  // namespace minlex::batch
