#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "compiler/dawg/ordered_construction.h"
#include "runtime/internal/layout.h"

namespace minlex {

// Copies states out of a finite dictionary's layout into a construction, in canonical order. It
// trusts the file no further than a query does.
template <Layout L>
class LayoutCopier {
 public:
  LayoutCopier(const L& layout, detail::OrderedConstruction& construction)
      : layout_(layout),
        construction_(construction),
        by_slot_(L::kHasDenseSlots ? layout.slot_limit() : 0, kNoState) {}

  // Returns the copy of `root`, with all that is below it.
  StateId copy(State root) {
    for (StateId copied = descend(root);;) {
      if (copied != kNoState) {
        if (path_.empty()) return copied;
        arcs_[arcs_.size() - 1].target = copied;
      }
      if (const Arc arc = path_.back().next; arc != kNoArc) {
        path_.back().next = layout_.next_arc(arc);
        arcs_.push_back({kNoState, layout_.label(arc)});
        copied = descend(layout_.target(arc));
      } else {
        copied = finish_state();
      }
    }
  }

 private:
  struct Frame {
    Arc next;
    std::uint64_t slot;
    std::uint32_t first_arc;
    std::uint32_t first_link;  // The labels of the tail or the phrase that led to it start here.
    bool is_final;
  };

  // Follows a tail or a phrase to its end. Returns the state's copy, or enters the end and returns
  // kNoState.
  StateId descend(State state) {
    const auto first_link = static_cast<std::uint32_t>(links_.size());
    std::uint64_t slot = layout_.slot(state);
    for (; slot == kNoSlot; slot = layout_.slot(state)) {
      const Arc arc = layout_.first_arc(state);
      links_.push_back(layout_.label(arc));
      state = layout_.target(arc);
    }
    if (slot >= layout_.slot_limit()) layout_.damaged("a state lies outside the file");
    if (const StateId known = copy_at(slot); known != kNoState)
      return copy_links(first_link, known);
    if (path_.size() + links_.size() > kMaxWordBytes)
      layout_.damaged("a cycle, or a word over the length limit");
    path_.push_back({layout_.first_arc(state), slot, static_cast<std::uint32_t>(arcs_.size()),
                     first_link, layout_.is_final(state)});
    return kNoState;
  }

  StateId finish_state() {
    const Frame frame = path_.back();
    path_.pop_back();
    const StateView view{{arcs_.data() + frame.first_arc, arcs_.size() - frame.first_arc},
                         frame.is_final};
    if (view.transitions.empty() && !view.is_final) layout_.damaged("a path leads to no word");
    const std::size_t old_states = construction_.states().size();
    const StateId copied = construction_.freeze(view);
    arcs_.resize(frame.first_arc);
    if constexpr (L::kHasDenseSlots) {
      by_slot_[frame.slot] = copied;
    } else if (copied < old_states) {
      // Most states are met once. One that comes again is walked a second time, and only then
      // remembered.
      met_twice_.emplace(frame.slot, copied);
    }
    return copy_links(frame.first_link, copied);
  }

  StateId copy_links(std::size_t first, StateId target) {
    for (std::size_t i = links_.size(); i-- > first;) {
      const Transition arc{target, links_[i]};
      target = construction_.freeze({{&arc, 1}, false});
    }
    links_.resize(first);
    return target;
  }

  StateId copy_at(std::uint64_t slot) const {
    if constexpr (L::kHasDenseSlots) return by_slot_[slot];
    const auto found = met_twice_.find(slot);
    return found == met_twice_.end() ? kNoState : found->second;
  }

  const L& layout_;
  detail::OrderedConstruction& construction_;
  std::vector<StateId> by_slot_;
  absl::flat_hash_map<std::uint64_t, StateId> met_twice_;
  std::vector<Frame> path_;
  GrowingArray<Transition> arcs_;  // Those read so far, of all the states on the path.
  GrowingArray<std::uint8_t> links_;
};

}  // namespace minlex
