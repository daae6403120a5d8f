#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "runtime/layouts/chained_layout.h"
#include "runtime/layouts/tail_comparison.h"

namespace minlex::batch {

// Looks up a group of words in a double array with tails.
//
// In each round, every lookup that is still running takes one step. A step trusts its unit's tail
// and skips as many bytes, so the next round need not wait for the tail. The tails are prefetched,
// and compared a round later. No pass takes a branch that depends on a word, and the pass that
// misses the cache does nothing else, so dozens of misses overlap.
class TailLookup {
 public:
  static constexpr std::size_t kGroup = 256;

  static void run(const ChainedUnits& units, std::size_t max_base,
                  std::span<const std::string_view> words, bool* found) noexcept {
    // NOLINTNEXTLINE(*-member-init): lanes are written before they are read.
    TailLookup lookup;
    lookup.start(units, max_base, words, found);
    while (lookup.live_ != 0) {
      for (std::size_t i = 0; i < lookup.live_; ++i)
        lookup.units_[i] = units.stored(lookup.units_[i]);
      lookup.compare_tails();
      lookup.step(units, max_base, found);
    }
    lookup.compare_tails();
    for (std::size_t i = 0; i < words.size(); ++i)
      found[i] = both_hold(found[i], lookup.differences_[i] == 0);
  }

 private:
  static constexpr std::size_t kWindow = format::kTailMargin;

  // Where a running lookup is. Its tag holds the bytes that are left above the word's number.
  struct Lane {
    const char* at;
    std::uint64_t tag;
  };

  // A tail that is still to be compared with the bytes at `at`.
  struct Tail {
    const char* at;
    const char* bytes;
    std::uint32_t size;
    std::uint32_t word;
  };

  static std::uint64_t index_of(std::uint64_t unit, char byte, std::size_t max_base) noexcept {
    return std::min((unit >> detail::kBaseShift) % format::kMaxChainedUnits, max_base) +
           static_cast<std::uint8_t>(byte);
  }

  void start(const ChainedUnits& units, std::size_t max_base,
             std::span<const std::string_view> words, bool* found) noexcept {
    const std::uint64_t root = units.stored(0);
    std::size_t live = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
      std::string_view word = words[i];
      if (word.size() < kWindow) {
        char* const copy = (copies_[i] = {}).data();
        word = {copy, word.copy(copy, kWindow)};
      }
      last_windows_[i] = word.data() + (std::max(word.size(), kWindow) - kWindow);
      differences_[i] = 0;
      found[i] = ((root >> detail::kFinalShift) & 1U) != 0;
      lanes_[live] = {word.data(), (word.size() * kGroup) + i};
      units_[live] = index_of(root, *word.data(), max_base);
      live += word.empty() ? 0 : 1;
    }
    live_ = live;
    tail_count_ = 0;
  }

  void step(const ChainedUnits units, std::size_t max_base, bool* found) noexcept {
    const std::size_t live = live_;
    std::size_t kept = 0;
    std::size_t tails = 0;
    for (std::size_t i = 0; i < live; ++i) {
      const std::uint64_t unit = units_[i];
      const auto [at, tag] = lanes_[i];
      const auto word = static_cast<std::uint32_t>(tag % kGroup);
      const std::size_t size = ChainedUnits::tail_size(unit);
      const bool fits = both_hold((static_cast<std::uint8_t>(unit ^ *at) | differences_[word]) == 0,
                                  size < tag / kGroup);
      const std::uint64_t next_tag = tag - ((size + 1) * kGroup);
      const bool goes_on = both_hold(fits, next_tag >= kGroup);
      found[word] = both_hold(fits, ((unit >> detail::kFinalShift) & 1U) != 0);

      const char* const tail = units.tail_of(unit);
      __builtin_prefetch(tail);
      tails_[tails] = {at + 1, tail, static_cast<std::uint32_t>(size), word};
      tails += both_hold(fits, size != 0) ? 1 : 0;

      const char* const next = at + ((size + 1) & (0 - std::size_t{goes_on}));
      lanes_[kept] = {next, next_tag};
      units_[kept] = index_of(unit, *next, max_base);
      kept += goes_on ? 1 : 0;
    }
    live_ = kept;
    tail_count_ = tails;
  }

  void compare_tails() noexcept {
    for (const Tail& tail : std::span(tails_).first(tail_count_))
      differences_[tail.word] |=
          differences_from_tail(tail.at, last_windows_[tail.word], tail.bytes, tail.size);
  }

  // By lane. An entry of `units_` is the index of the next unit, and then that unit.
  std::array<Lane, kGroup> lanes_;
  std::array<std::uint64_t, kGroup> units_;
  std::size_t live_;
  std::array<Tail, kGroup> tails_;
  std::size_t tail_count_;
  // By word. A word that is shorter than a window is read from a copy.
  std::array<const char*, kGroup> last_windows_;
  std::array<unsigned, kGroup> differences_;
  std::array<std::array<char, kWindow>, kGroup> copies_;
};

}  // namespace minlex::batch
