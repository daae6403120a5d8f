#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/layouts/fast_layout.h"

namespace minlex {

struct ChainedUnits {
  using Unit = std::uint64_t;
  static constexpr Unit kPlainPart = (Unit{1} << format::kTailSizeShift) - 1;

  explicit ChainedUnits(const Container& file);

  // It may be a leap.
  Unit stored(std::uint64_t index) const noexcept { return detail::load<Unit>(data, index); }
  Unit with_tail(std::uint64_t index) const noexcept {
    const Unit unit = stored(index);
    if ((unit & format::kLeapFlag) == 0) return unit;
    return detail::load<Unit>(reinterpret_cast<const std::byte*>(tail_of(unit)) - sizeof(Unit));
  }
  Unit operator[](std::uint64_t index) const noexcept { return with_tail(index) & kPlainPart; }

  static std::size_t tail_size(std::uint64_t unit) noexcept {
    return (unit >> format::kTailSizeShift) & format::kLongestTail;
  }
  // With kTailMargin bytes to read before it and from it on.
  const char* tail_of(Unit unit) const noexcept {
    return tails + std::min(unit >> format::kTailStartShift, last_tail);
  }

  const std::byte* data;
  const char* tails = nullptr;
  std::uint64_t last_tail = 0;
};

// The fast layout for long words. A unit may have a tail: the labels of a chain of states that
// have one way in and one way out, compared as a string. The other states form a double array.
//
// An Arc is the index of a unit, and in its high half how many bytes of the tail it has passed.
// A State is an Arc that leads to it.
class ChainedLayout {
 public:
  static constexpr bool kHasDenseKeys = false;
  static constexpr bool kHasDenseSlots = true;

  // `file` must outlive the layout.
  explicit ChainedLayout(const Container& file) : skeleton_(file) {}

  bool contains(std::string_view word) const noexcept;
  void contains_many(std::span<const std::string_view> words, bool* found) const noexcept;

  static State root() noexcept { return 0; }
  bool is_final(State state) const noexcept {
    return !is_in_tail(state) && skeleton_.is_final(index_of(state));
  }
  std::uint64_t key(State state) const noexcept {
    return is_in_tail(state) ? state + kStep : skeleton_.key(index_of(state));
  }
  std::uint64_t slot(State state) const noexcept {
    return is_in_tail(state) ? kNoSlot : skeleton_.slot(index_of(state));
  }
  std::uint64_t slot_limit() const noexcept { return skeleton_.slot_limit(); }

  Arc find_arc(State state, std::uint8_t wanted) const noexcept {
    if (!is_in_tail(state)) return skeleton_.find_arc(index_of(state), wanted);
    return label(state + kStep) == wanted ? state + kStep : kNoArc;
  }
  Arc first_arc(State state) const {
    return is_in_tail(state) ? state + kStep : skeleton_.first_arc(index_of(state));
  }
  Arc next_arc(Arc arc) const { return arc >= kStep ? kNoArc : skeleton_.next_arc(arc); }
  std::uint8_t label(Arc arc) const noexcept {
    if (arc < kStep) return skeleton_.label(arc);
    return static_cast<std::uint8_t>(
        skeleton_.units().tail_of(unit(index_of(arc)))[(arc / kStep) - 1]);
  }
  static State target(Arc arc) noexcept { return arc; }

  bool has_ranks() const noexcept { return skeleton_.has_ranks(); }
  std::uint64_t rank(Arc arc) const noexcept { return arc >= kStep ? 0 : skeleton_.rank(arc); }

  bool is_finite() const noexcept { return skeleton_.is_finite(); }
  [[noreturn]] void damaged(const char* fault) const { skeleton_.damaged(fault); }

  void verify_encoding(std::uint64_t transitions) const;
  void verify_state(State /*state*/) const noexcept {}

 private:
  static constexpr std::uint64_t kStep = std::uint64_t{1} << 32U;

  static std::uint64_t index_of(Arc arc) noexcept { return arc % kStep; }
  std::uint64_t unit(std::uint64_t index) const noexcept {
    return skeleton_.units().with_tail(index);
  }
  bool is_in_tail(State state) const noexcept {
    return state / kStep < ChainedUnits::tail_size(unit(index_of(state)));
  }
  bool is_true_leap(std::uint64_t index) const;

  FastLayout<ChainedUnits> skeleton_;
};

}  // namespace minlex
