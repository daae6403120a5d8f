#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/system/internal/growing_array.h"
#include "compiler/dawg/state_view.h"
#include "compiler/support/limits.h"

namespace minlex {

// Storage for states that can be changed and destroyed. A state's transitions lie together in a
// "row". Freed ids and freed rows of each length are kept on free lists and reused.
//
// A view is valid until the next create() or assign(), so the argument of those calls must not be a
// view into the pool.
class StatePool {
 public:
  StatePool() { free_rows_.fill(kNone); }

  // All ids are less than this.
  std::size_t size() const noexcept { return records_.size(); }
  std::size_t live_states() const noexcept { return live_states_; }
  std::size_t live_transitions() const noexcept { return live_transitions_; }

  StateView view(StateId state) const noexcept {
    assert(state < size());
    const Record& record = records_[state];
    return {{transitions_.data() + record.row, record.arcs}, record.is_final};
  }

  // A reference count that the caller maintains. It starts at 0.
  std::uint32_t& references(StateId state) noexcept { return records_[state].references; }

  StateId create(const StateView& content) {
    StateId state = free_state_;
    if (state == kNoState) {
      state = static_cast<StateId>(records_.size());
      records_.extend(1);
    } else {
      free_state_ = records_[state].row;
    }
    records_[state] = {};
    ++live_states_;
    assign(state, content);
    return state;
  }

  void assign(StateId state, const StateView& content) {
    Record& record = records_[state];
    resize_row(record, content.transitions.size());
    std::ranges::copy(content.transitions, transitions_.data() + record.row);
    record.is_final = content.is_final;
  }

  void destroy(StateId state) {
    assert(records_[state].references == 0);
    resize_row(records_[state], 0);
    records_[state].row = std::exchange(free_state_, state);
    --live_states_;
  }

 private:
  struct Record {
    // The index of the first transition. In a destroyed record, the next free id.
    std::uint32_t row = 0;
    std::uint32_t references = 0;
    std::uint16_t arcs = 0;
    bool is_final = false;
  };
  static constexpr std::uint32_t kNone = UINT32_MAX;

  void resize_row(Record& record, std::size_t arcs) {
    if (arcs == record.arcs) return;
    const std::uint32_t row = allocate_row(arcs);
    if (record.arcs != 0) {
      transitions_[record.row].target = std::exchange(free_rows_[record.arcs], record.row);
    }
    live_transitions_ = live_transitions_ - record.arcs + arcs;
    record.row = row;
    record.arcs = static_cast<std::uint16_t>(arcs);
  }

  std::uint32_t allocate_row(std::size_t arcs) {
    assert(arcs < free_rows_.size());
    if (arcs == 0) return 0;
    if (const std::uint32_t row = free_rows_[arcs]; row != kNone) {
      free_rows_[arcs] = transitions_[row].target;
      return row;
    }
    const std::size_t row = transitions_.size();
    if (row + arcs > kMaxTransitions) throw_too_many_transitions();
    transitions_.extend(arcs);
    return static_cast<std::uint32_t>(row);
  }

  GrowingArray<Record> records_;
  GrowingArray<Transition> transitions_;
  StateId free_state_ = kNoState;
  // The head of the free list for each row length. A free row keeps the index of the next one in
  // its first transition's target.
  std::array<std::uint32_t, 257> free_rows_{};
  std::size_t live_states_ = 0;
  std::size_t live_transitions_ = 0;
};

}  // namespace minlex
