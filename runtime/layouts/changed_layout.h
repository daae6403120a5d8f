#pragma once

#include <cassert>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>

#include "runtime/internal/changes.h"
#include "runtime/layouts/all_layouts.h"

namespace minlex {

// Presents a changed dictionary (see runtime/internal/changes.h) as one automaton. The states on
// the path of each changed word are copies in memory, and their other arcs lead back into the file.
// So a search that has left those paths runs on the file's own states.
//
// A handle is the file's own unless it has kChangedBit, which no stored layout uses. Then its low
// 32 bits are an index, and the next 16 are a count:
// - A State has the index of its first arc and the number of its arcs.
// - An Arc has its own index, and counts itself and the arcs after it.
// - With kTailBit, both stand for the rest of one new word, as a place in the tails and a length.
class ChangedLayout {
 public:
  static constexpr bool kHasDenseKeys = false;
  static constexpr bool kHasDenseSlots = false;

  // `changed` must outlive the layout.
  explicit ChangedLayout(const ChangedWords& changed);

  static constexpr State state_with(std::uint64_t first_arc, std::uint64_t arcs, bool is_final) {
    return kChangedBit | (is_final ? kFinalBit : 0) | (arcs * kOne) | first_arc;
  }
  static constexpr State tail_with(std::uint64_t start, std::uint64_t length) {
    return kChangedBit | kTailBit | (length * kOne) | start;
  }
  // Whether a changed word may lie below this state, or behind this arc.
  static constexpr bool is_changed(std::uint64_t handle) { return (handle & kChangedBit) != 0; }

  bool contains(std::string_view word) const noexcept;
  void contains_many(std::span<const std::string_view> words, bool* found) const noexcept;

  State root() const noexcept {
    assert(changed_->states != nullptr);
    return states_.root;
  }
  bool is_final(State state) const noexcept {
    if (!is_changed(state)) return in_file([&](const auto& file) { return file.is_final(state); });
    return is_tail(state) ? count_in(state) == 0 : (state & kFinalBit) != 0;
  }
  std::uint64_t key(State state) const noexcept {
    return is_changed(state) ? state : in_file([&](const auto& file) { return file.key(state); });
  }
  static std::uint64_t slot(State /*state*/) noexcept { return kNoSlot; }
  static std::uint64_t slot_limit() noexcept { return 0; }

  Arc find_arc(State state, std::uint8_t wanted) const noexcept {
    if (!is_changed(state))
      return in_file([&](const auto& file) { return file.find_arc(state, wanted); });
    if (count_in(state) == 0) return kNoArc;
    if (is_tail(state)) return label(state) == wanted ? state : kNoArc;
    const std::uint8_t* const first = states_.labels + index_in(state);
    const auto* const found =
        static_cast<const std::uint8_t*>(std::memchr(first, wanted, count_in(state)));
    return found == nullptr ? kNoArc : advanced(state & ~kFinalBit, found - first);
  }
  Arc first_arc(State state) const {
    if (!is_changed(state)) return in_file([&](const auto& file) { return file.first_arc(state); });
    return count_in(state) == 0 ? kNoArc : state & ~kFinalBit;
  }
  Arc next_arc(Arc arc) const {
    if (!is_changed(arc)) return in_file([&](const auto& file) { return file.next_arc(arc); });
    return is_tail(arc) || count_in(arc) == 1 ? kNoArc : advanced(arc, 1);
  }
  std::uint8_t label(Arc arc) const noexcept {
    if (!is_changed(arc)) return in_file([&](const auto& file) { return file.label(arc); });
    return (is_tail(arc) ? states_.tails : states_.labels)[index_in(arc)];
  }
  State target(Arc arc) const noexcept {
    if (!is_changed(arc)) return in_file([&](const auto& file) { return file.target(arc); });
    return is_tail(arc) ? advanced(arc, 1) : states_.targets[index_in(arc)];
  }

  bool has_ranks() const noexcept { return changed_->file.info().has_ids; }
  std::uint64_t rank(Arc arc) const noexcept {
    if (!is_changed(arc)) return in_file([&](const auto& file) { return file.rank(arc); });
    return is_tail(arc) ? 0 : states_.ranks[index_in(arc)];
  }
  // Returns a weight that no changed word behind the arc exceeds, given such a weight for the arc's
  // source. Requires a file with weights.
  std::uint64_t weight_bound(Arc arc, std::uint64_t of_source) const noexcept {
    if (!is_changed(arc)) return 0;
    return is_tail(arc) ? of_source : states_.weight_bounds[index_in(arc)];
  }

  bool is_finite() const noexcept { return changed_->file.info().is_finite; }
  [[noreturn]] void damaged(const char* fault) const;

  // It is the file that is verified.
  static void verify_encoding(std::uint64_t /*transitions*/) noexcept {}
  static void verify_state(State /*state*/) noexcept {}

 private:
  static constexpr std::uint64_t kOne = std::uint64_t{1} << 32U;  // In the count.
  static constexpr std::uint64_t kFinalBit = std::uint64_t{1} << 53U;
  static constexpr std::uint64_t kTailBit = std::uint64_t{1} << 54U;
  static constexpr std::uint64_t kChangedBit = std::uint64_t{1} << 55U;

  static bool is_tail(std::uint64_t handle) noexcept { return (handle & kTailBit) != 0; }
  static std::uint32_t index_in(std::uint64_t handle) noexcept {
    return static_cast<std::uint32_t>(handle);
  }
  static std::uint16_t count_in(std::uint64_t handle) noexcept {
    return static_cast<std::uint16_t>(handle / kOne);
  }
  static std::uint64_t advanced(std::uint64_t handle, std::uint64_t steps) noexcept {
    return handle + steps - (steps * kOne);
  }

  template <typename Step>
  std::invoke_result_t<Step, const NarrowLayout&> in_file(const Step& step) const {
    return visit_any(file_, step);
  }

  const ChangedWords* changed_;
  ChangedStates states_;
  StoredLayout file_;
};

}  // namespace minlex
