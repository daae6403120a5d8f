#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/layouts/fast_layout.h"

namespace minlex {

// The units and the tails of the chained layout. operator[] returns a unit without its tail, so
// that FastLayout can read the array.
struct ChainedUnits {
  using Unit = std::uint64_t;
  // The bits that a unit of the plain fast layout has too: the label, the accepting bit and the
  // base.
  static constexpr Unit kPlainPart = (Unit{1} << format::kTailSizeShift) - 1;

  explicit ChainedUnits(const Container& file);

  // Returns the unit as it is stored, which may be a shortcut unit (see format.h).
  Unit stored(std::uint64_t index) const noexcept { return detail::load<Unit>(data, index); }
  // Returns the true unit, with its tail's size and start, even where a shortcut unit is stored.
  Unit with_tail(std::uint64_t index) const noexcept {
    const Unit unit = stored(index);
    if ((unit & format::kShortcutUnitFlag) == 0) return unit;
    return detail::load<Unit>(reinterpret_cast<const std::byte*>(tail_of(unit)) - sizeof(Unit));
  }
  Unit operator[](std::uint64_t index) const noexcept { return with_tail(index) & kPlainPart; }

  static std::uint64_t base_of(Unit unit) noexcept {
    return (unit >> detail::kBaseShift) % format::kMaxChainedUnits;
  }
  static std::size_t tail_size(std::uint64_t unit) noexcept {
    return (unit >> format::kTailSizeShift) & format::kLongestTail;
  }
  // Returns the start of the unit's tail. Even in a damaged file, kTailMargin bytes can be read
  // before that address, and as many from it on.
  const char* tail_of(Unit unit) const noexcept {
    return tails + std::min(unit >> format::kTailStartShift, last_tail);
  }

  const std::byte* data;
  const char* tails = nullptr;
  std::uint64_t last_tail = 0;  // The greatest start that a tail can have.
};

// The fast layout for long words. A chain of states that have one arc in and one arc out is left
// out of the double array. Its labels are stored as a string, the tail of the unit that enters the
// chain, so a lookup crosses the whole chain with one comparison.
//
// An Arc holds the index of a unit in its low 32 bits, and in its high bits the number of tail
// bytes that it has passed. A State is represented by an Arc that leads to it.
class ChainedLayout {
 public:
  static constexpr bool kHasDenseKeys = false;
  static constexpr bool kHasDenseSlots = true;

  // `file` must outlive the layout.
  explicit ChainedLayout(const Container& file) : double_array_(file) {}

  const FastLayout<ChainedUnits>& double_array() const noexcept { return double_array_; }

  bool contains(std::string_view word) const noexcept;
  void contains_many(std::span<const std::string_view> words, bool* found) const noexcept;

  static State root() noexcept { return 0; }
  bool is_final(State state) const noexcept {
    return !is_in_tail(state) && double_array_.is_final(index_of(state));
  }
  std::uint64_t key(State state) const noexcept {
    return is_in_tail(state) ? state + kStep : double_array_.key(index_of(state));
  }
  std::uint64_t slot(State state) const noexcept {
    return is_in_tail(state) ? kNoSlot : double_array_.slot(index_of(state));
  }
  std::uint64_t slot_limit() const noexcept { return double_array_.slot_limit(); }

  Arc find_arc(State state, std::uint8_t wanted) const noexcept {
    if (!is_in_tail(state)) return double_array_.find_arc(index_of(state), wanted);
    return label(state + kStep) == wanted ? state + kStep : kNoArc;
  }
  Arc first_arc(State state) const {
    return is_in_tail(state) ? state + kStep : double_array_.first_arc(index_of(state));
  }
  Arc next_arc(Arc arc) const { return arc >= kStep ? kNoArc : double_array_.next_arc(arc); }
  std::uint8_t label(Arc arc) const noexcept {
    if (arc < kStep) return double_array_.label(arc);
    return static_cast<std::uint8_t>(
        double_array_.units().tail_of(unit(index_of(arc)))[(arc / kStep) - 1]);
  }
  static State target(Arc arc) noexcept { return arc; }

  bool has_ranks() const noexcept { return double_array_.has_ranks(); }
  std::uint64_t rank(Arc arc) const noexcept { return arc >= kStep ? 0 : double_array_.rank(arc); }

  bool is_finite() const noexcept { return double_array_.is_finite(); }
  [[noreturn]] void damaged(const char* fault) const { double_array_.damaged(fault); }

  void verify_encoding(std::uint64_t transitions) const;
  void verify_state(State /*state*/) const noexcept {}

 private:
  // Adding this to an Arc advances it by one byte of its tail.
  static constexpr std::uint64_t kStep = std::uint64_t{1} << 32U;

  static std::uint64_t index_of(Arc arc) noexcept { return arc % kStep; }
  std::uint64_t unit(std::uint64_t index) const noexcept {
    return double_array_.units().with_tail(index);
  }
  bool is_in_tail(State state) const noexcept {
    return state / kStep < ChainedUnits::tail_size(unit(index_of(state)));
  }
  bool is_valid_shortcut_unit(std::uint64_t index) const;

  FastLayout<ChainedUnits> double_array_;
};

}  // namespace minlex
