#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>

#include "minlex/detail/unit_array.h"
#include "runtime/batch/batch.h"
#include "runtime/internal/container.h"
#include "runtime/internal/layout.h"

namespace minlex {

// An array of units that have no tails.
template <typename UnitType>
struct PlainUnits {
  using Unit = UnitType;

  explicit PlainUnits(const Container& file) : data(file.section(format::kUnitsSection).data) {}
  std::uint64_t operator[](std::uint64_t index) const noexcept {
    return detail::load<Unit>(data, index);
  }

  const std::byte* data;
};

// The double array, which has one unit for each transition. Each state has a base, and its arc on
// byte c is the unit at index base + c, provided that the unit's label is c. A lookup therefore
// costs one load for each byte of the word. A parallel array, the guide, lists each state's arcs.
//
// An Arc is the index of its unit, and a State is the index of a unit that leads to the state.
template <typename Units>
class FastLayout {
 public:
  using Unit = typename Units::Unit;
  static constexpr bool kHasDenseKeys = true;
  static constexpr bool kHasDenseSlots = true;

  // `file` must outlive the layout.
  explicit FastLayout(const Container& file)
      : file_(&file),
        units_(file),
        size_(file.section(format::kUnitsSection).elements),
        guide_(file.section(format::kGuideSection).data),
        ranks_(file.section(format::kRanksSection)) {
    const Section guide = file.section(format::kGuideSection);
    if (file.section(format::kUnitsSection).element_bytes != sizeof(Unit) ||
        size_ < format::kLabels) {
      damaged("no usable unit section");
    }
    if (guide.elements != size_ || guide.element_bytes != sizeof(format::GuideEntry)) {
      damaged("the guide does not match the units");
    }
    const bool known_rank_width = ranks_.element_bytes == 4 || ranks_.element_bytes == 8;
    if (has_ranks() && (ranks_.elements != size_ || !known_rank_width)) {
      damaged("the ranks do not match the units");
    }
  }

  const Units& units() const noexcept { return units_; }
  std::size_t size() const noexcept { return size_; }
  format::GuideEntry guide(std::uint64_t index) const noexcept {
    return detail::load<format::GuideEntry>(guide_, index);
  }
  // Unless it is inlined early, GCC takes it for a function without effects and drops the call.
  [[gnu::always_inline]] void prefetch_first_arc(State state) const noexcept {
    const Arc arc = std::min<Arc>(base(state) + guide(state).first_label, size_);
    __builtin_prefetch(units_.data + (arc * sizeof(Unit)));
    __builtin_prefetch(guide_ + (arc * sizeof(format::GuideEntry)));
  }
  detail::UnitArray<Unit> unit_array() const noexcept {
    return {units_.data, size_ - format::kLabels};
  }
  bool contains(std::string_view word) const noexcept { return unit_array().contains(word); }
  void contains_many(std::span<const std::string_view> words, bool* found) const noexcept {
    batch::contains_many(batch::fastest_kernel(), unit_array(), words, found);
  }

  static State root() noexcept { return 0; }
  bool is_final(State state) const noexcept { return (key(state) & 1U) != 0; }
  std::uint64_t key(State state) const noexcept { return unit(state) >> detail::kFinalShift; }
  std::uint64_t key_limit() const noexcept { return 2 * size_; }
  std::uint64_t slot(State state) const noexcept { return base(state); }
  std::uint64_t slot_limit() const noexcept { return size_; }

  Arc find_arc(State state, std::uint8_t wanted) const noexcept {
    const Arc arc = base(state) + wanted;
    // An unused unit is all zeros, so its label alone would pass for an arc on NUL.
    return arc < size_ && label(arc) == wanted && unit(arc) != 0 ? arc : kNoArc;
  }
  // See try_step().
  bool step(State& state, std::uint8_t wanted) const noexcept {
    state = std::min<std::uint64_t>(base(state) + wanted, size_ - 1);
    // One comparison tests that the label is right and that the rest is not 0, as in an unused
    // unit.
    return std::rotr(unit(state) ^ wanted, 8) - 1 < (UINT64_MAX >> 8U);
  }
  [[gnu::always_inline]] Arc first_arc(State state) const {
    return checked(base(state) + guide(state).first_label);
  }
  [[gnu::always_inline]] Arc next_arc(Arc arc) const {
    const std::uint64_t gap = guide(arc).sibling_gap;
    if (gap == 0) return kNoArc;
    // Requiring labels to increase limits a state to 256 arcs, even in a damaged file.
    if (label(checked(arc + gap)) <= label(arc)) [[unlikely]]
      damaged("the guide names a wrong next arc");
    return arc + gap;
  }
  std::uint8_t label(Arc arc) const noexcept { return static_cast<std::uint8_t>(unit(arc)); }
  static State target(Arc arc) noexcept { return arc; }

  bool has_ranks() const noexcept { return ranks_.data != nullptr; }
  std::uint64_t rank(Arc arc) const noexcept {
    return ranks_.element_bytes == 4 ? detail::load<std::uint32_t>(ranks_.data, arc)
                                     : detail::load<std::uint64_t>(ranks_.data, arc);
  }

  bool is_finite() const noexcept { return file_->is_finite(); }
  [[noreturn]] void damaged(const char* fault) const { file_->damaged(fault); }

  // Checks that looking arcs up agrees with listing them, and that exactly `transitions` units are
  // in use. If the caller then finds that many reachable arcs, every used unit is reachable.
  void verify_encoding(std::uint64_t transitions) const;
  void verify_state(State /*state*/) const noexcept {}

 private:
  std::uint64_t unit(std::uint64_t index) const noexcept { return units_[index]; }
  std::uint64_t base(State state) const noexcept { return unit(state) >> detail::kBaseShift; }
  Arc checked(Arc arc) const {
    if (arc >= size_) [[unlikely]]
      damaged("an arc lies outside the file");
    return arc;
  }
  bool is_arc_of(std::uint64_t base, Arc arc) const {
    assert(arc < size_);
    return unit(arc) != 0 && base != 0 && base + label(arc) == arc;
  }
  void verify_target(State state) const;

  const Container* file_;
  Units units_;
  std::size_t size_;
  const std::byte* guide_;
  Section ranks_;
};

using NarrowLayout = FastLayout<PlainUnits<std::uint32_t>>;
using WideLayout = FastLayout<PlainUnits<std::uint64_t>>;

}  // namespace minlex
