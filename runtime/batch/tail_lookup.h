#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "runtime/layouts/chained_layout.h"
#include "runtime/layouts/tail_comparison.h"

namespace minlex::batch {

// Looks up many words in a double array with tails.
//
// A few dozen lookups take turns, each in a lane of its own, and a lane whose lookup ends takes the
// next word. A step skips as many bytes as its unit's tail has. It prefetches that tail and the
// next unit, and compares both in the lane's next turn, so the lanes' cache misses overlap. See
// Kocberber, Falsafi and Grot, "Asynchronous memory access chaining" (2015).
class TailLookup {
 public:
  static void run(const ChainedUnits& units, std::size_t max_base,
                  std::span<const std::string_view> words, bool* found) noexcept {
    TailLookup lookup(units, max_base, words, found);
    // NOLINTBEGIN(*-member-init): they are written before they are read.
    std::array<Lane, kLanes> lanes;
    std::array<Window, kLanes> copies;
    // NOLINTEND(*-member-init)
    Lane* end = lanes.data();
    for (Window& copy : copies) {
      end->copy = &copy;
      if (!lookup.start(*end)) break;
      ++end;
    }
    while (end != lanes.data()) {
      for (Lane* lane = lanes.data(); lane < end; ++lane) {
        if (!lookup.step(*lane) && !lookup.start(*lane)) *lane = *--end;
      }
    }
  }

 private:
  static constexpr std::size_t kLanes = 32;
  using Window = std::array<char, format::kTailMargin>;

  struct Lane {
    const char* at;  // The word's next byte.
    const char* end;
    const std::byte* unit;  // The unit for that byte.
    // The tail that the bytes before `at` have yet to be compared with.
    const char* tail;
    std::size_t tail_size;
    bool* found;
    Window* copy;  // A word that is shorter than a window is read from the end of this one.
  };

  TailLookup(const ChainedUnits& units, std::size_t max_base,
             std::span<const std::string_view> words, bool* found) noexcept
      : units_(units), max_base_(max_base), words_(words), found_(found) {}

  static bool is_final(std::uint64_t unit) noexcept {
    return ((unit >> detail::kFinalShift) & 1U) != 0;
  }

  // Gives `lane` the next word. Returns false if none is left.
  [[gnu::always_inline]] bool start(Lane& lane) noexcept {
    constexpr std::size_t kAhead = 8;
    const std::uint64_t root = units_.stored(0);
    for (; !words_.empty(); words_ = words_.subspan(1), ++found_) {
      *found_ = words_[0].empty() && is_final(root);
      if (!words_[0].empty() && ChainedUnits::base_of(root) <= max_base_) break;
    }
    if (words_.empty()) return false;
    const std::string_view later = words_[std::min(kAhead, words_.size() - 1)];
    __builtin_prefetch(later.data());
    __builtin_prefetch(later.data() + later.size());

    std::string_view word = words_[0];
    if (word.size() < sizeof(Window)) {
      char* const copy = (*lane.copy = {}).data() + (sizeof(Window) - word.size());
      word = {copy, word.copy(copy, word.size())};
    }
    lane.end = word.data() + word.size();
    lane.found = found_++;
    words_ = words_.subspan(1);
    move_to(lane, word.data(), ChainedUnits::base_of(root), units_.tails, 0);
    return true;
  }

  // Returns false if the lane's lookup has ended.
  [[gnu::always_inline]] bool step(Lane& lane) const noexcept {
    const auto unit = detail::load<std::uint64_t>(lane.unit);
    const char* const at = lane.at;
    const char* const last_window = lane.end - sizeof(Window);
    if (static_cast<char>(unit) != *at ||
        differences_from_tail(at - lane.tail_size, last_window, lane.tail, lane.tail_size) != 0)
        [[unlikely]]
      return false;
    const std::size_t size = ChainedUnits::tail_size(unit);
    const auto left = static_cast<std::size_t>(lane.end - at) - 1;
    if (size >= left || ChainedUnits::base_of(unit) > max_base_) [[unlikely]] {
      *lane.found = size == left && is_final(unit) &&
                    differences_from_tail(at + 1, last_window, units_.tail_of(unit), size) == 0;
      return false;
    }
    move_to(lane, at + 1 + size, ChainedUnits::base_of(unit), units_.tail_of(unit), size);
    return true;
  }

  [[gnu::always_inline]] void move_to(Lane& lane, const char* at, std::uint64_t base,
                                      const char* tail, std::size_t tail_size) const noexcept {
    const std::byte* const unit =
        units_.data + ((base + static_cast<std::uint8_t>(*at)) * sizeof(ChainedUnits::Unit));
    __builtin_prefetch(unit);
    __builtin_prefetch(tail);
    lane.at = at;
    lane.unit = unit;
    lane.tail = tail;
    lane.tail_size = tail_size;
  }

  ChainedUnits units_;
  std::size_t max_base_;
  std::span<const std::string_view> words_;  // Those that no lane has taken yet.
  bool* found_;                              // The answer for the first of them.
};

}  // namespace minlex::batch
