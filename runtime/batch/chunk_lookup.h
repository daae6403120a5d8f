#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "runtime/batch/batch.h"

// The including file names its instruction set here. Marking functions, rather than compiling the
// file with other flags, keeps those instructions out of inline code that other files share.
#ifndef MINLEX_SIMD
#error "define MINLEX_SIMD before including this file"
#endif

namespace minlex::batch {

// Looks up a chunk of words, one in each lane of many vectors.
//
// All lanes take their n-th step before any takes its next, so gathers never wait on each other.
// After each round of four steps, the lanes still running are packed together, so a long word or a
// miss wastes no other lane. `Simd` supplies the instructions.
template <typename Simd>
class ChunkLookup {
 public:
  MINLEX_SIMD static void run(const Units& units, std::span<const std::string_view> words,
                              bool* found) {
    ChunkLookup lookup(units, words);
    for (std::size_t offset = 0; lookup.live_ != 0; offset += kRounds * kRoundBytes) {
      lookup.load_keys(offset);
      lookup.template run_round<0>();
      lookup.template run_round<1>();
      lookup.template run_round<2>();
      lookup.template run_round<3>();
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
  static constexpr std::uint32_t kRoundBytes = 4;
  static constexpr std::size_t kRounds = 4;
  // A tag is a word's unread byte count above its index in the chunk, and stays positive.
  static constexpr std::size_t kOversized = std::size_t{1} << (31 - kChunkBits);
  // With room for one vector past the live lanes.
  using Lanes = std::array<std::uint32_t, kChunk + 16>;

  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): lanes are written before they are read.
  MINLEX_SIMD ChunkLookup(const Units& units, std::span<const std::string_view> words)
      : array_(units), words_(words.data()), live_(words.size()) {
    const auto root = detail::load<std::uint32_t>(units.units);
    std::size_t size_bits = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
      __builtin_prefetch(words[i].data());
      size_bits |= words[i].size();
      units_[i] = root;
      tags_[i] = static_cast<std::uint32_t>(((words[i].size() % kOversized) << kChunkBits) | i);
    }
    has_oversized_word_ = size_bits >= kOversized;
    clear_spare_lanes();
  }

  // A zero lane has no bytes left and is dead.
  MINLEX_SIMD void clear_spare_lanes() {
    Simd::store(&tags_[live_], Simd::splat(0));
    Simd::store(&units_[live_], Simd::splat(0));
  }

  // Fetches each live word's next 16 bytes: keys_[r] gets the four bytes of round r.
  MINLEX_SIMD void load_keys(std::size_t offset) {
    for (std::size_t i = 0; i < live_; i += kLanes) {
      Simd::load_keys(words_, &tags_[i], offset,
                      {&keys_[0][i], &keys_[1][i], &keys_[2][i], &keys_[3][i]});
    }
  }

  template <std::size_t kRound>
  MINLEX_SIMD void run_round() {
    for (std::uint32_t byte = 0; byte < kRoundBytes; ++byte) step(keys_[kRound], byte);
    retire<kRound>();
  }

  // Lanes that have this byte take its arc, or die: a dead lane holds the empty unit.
  // One comparison tests both that the label is right and that the base needed no clamping.
  MINLEX_SIMD void step(const Lanes& keys, std::uint32_t byte) {
    const std::byte* array = array_.units;
    const Vector max_base =
        Simd::splat(static_cast<std::uint32_t>(std::min<std::size_t>(array_.max_base, UINT32_MAX)));
    const Vector low_byte = Simd::splat(0xFF);
    const Vector last_finished_tag = Simd::splat(((byte + 1) << kChunkBits) - 1);
    const std::size_t live = live_;
    for (std::size_t i = 0; i < live; i += kLanes) {
      const Vector unit = Simd::load(&units_[i]);
      const Vector label = (Simd::load(&keys[i]) >> (8 * byte)) & low_byte;
      const Vector base = unit >> detail::kBaseShift;
      const Vector safe_base = Simd::min(base, max_base);
      const Vector next = Simd::gather(array, safe_base + label);
      const Vector taken =
          Simd::keep(Simd::equal((next ^ label) & low_byte, (base - safe_base) << 8U), next);
      const Mask has_byte = Simd::greater(Simd::load(&tags_[i]), last_finished_tag);
      Simd::store(&units_[i], Simd::select(has_byte, taken, unit));
    }
  }

  // Records the hits among the finished lanes and packs the running ones to the front.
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
          Simd::bits(Simd::greater(unit & Simd::splat(1U << detail::kFinalShift), zero));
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
    live_ = kept;
    hit_count_ = hit_count;
    clear_spare_lanes();
  }

  alignas(64) Lanes units_;
  alignas(64) Lanes tags_;
  alignas(64) std::array<Lanes, kRounds> keys_;
  alignas(64) Lanes hits_;
  Units array_;
  const std::string_view* words_;
  std::size_t live_;
  std::size_t hit_count_ = 0;
  bool has_oversized_word_ = false;
};

}  // namespace minlex::batch
