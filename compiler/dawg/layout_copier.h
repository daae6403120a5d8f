#pragma once

#include <absl/container/flat_hash_map.h>

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "compiler/dawg/ordered_construction.h"
#include "runtime/internal/layout.h"

namespace minlex {

// Copies states out of a finite dictionary's layout into a construction, in canonical order, by a
// depth-first search. The file need not be verified: damage that the search meets is reported
// through the layout's damaged().
//
// A state's "slot" is the number by which the layout identifies it. The states inside a tail or a
// phrase have none, and are copied as a chain of labels. Where slots are dense, an array remembers
// every copy, and each state with a slot is expanded once. Otherwise a hash table remembers only
// the states that are met again, which saves memory and expands those twice.
template <Layout L>
class LayoutCopier {
 public:
  LayoutCopier(const L& layout, detail::OrderedConstruction& construction)
      : layout_(layout),
        construction_(construction),
        by_slot_(L::kHasDenseSlots ? layout.slot_limit() : 0, kNoState) {}

  // Copies `root` and the states reachable from it, and returns the id of the root's copy.
  StateId copy(State root) {
    assert(path_.empty());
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
    // Where the labels of the chain that led to this state start in `chain_labels_`.
    std::uint32_t first_chain_label;
    bool is_final;
  };

  // Follows any tail or phrase from `state` to its end. If the state there has been copied, returns
  // the copy of `state`. Otherwise pushes a frame for the state at the end, and returns kNoState.
  StateId descend(State state) {
    const auto first_chain_label = static_cast<std::uint32_t>(chain_labels_.size());
    std::uint64_t slot = layout_.slot(state);
    for (; slot == kNoSlot; slot = layout_.slot(state)) {
      const Arc arc = layout_.first_arc(state);
      chain_labels_.push_back(layout_.label(arc));
      state = layout_.target(arc);
    }
    if (slot >= layout_.slot_limit()) layout_.damaged("a state lies outside the file");
    if (const StateId known = copy_at(slot); known != kNoState)
      return copy_chain(first_chain_label, known);
    if (path_.size() + chain_labels_.size() > kMaxWordBytes)
      layout_.damaged("a cycle, or a word over the length limit");
    path_.push_back({layout_.first_arc(state), slot, static_cast<std::uint32_t>(arcs_.size()),
                     first_chain_label, layout_.is_final(state)});
    return kNoState;
  }

  // Pops the top frame, whose targets are all copied, and freezes its state and the chain that led
  // to it. Returns the copy of the first of those states.
  StateId finish_state() {
    assert(!path_.empty());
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
      // Most states are met only once, so a state is remembered only when freezing shows that it
      // has been copied before.
      met_twice_.emplace(frame.slot, copied);
    }
    return copy_chain(frame.first_chain_label, copied);
  }

  // Freezes a one-arc state for each chain label from `first` on, the last of which leads to
  // `target`. Returns the first state of the chain, or `target` if the chain is empty.
  StateId copy_chain(std::size_t first, StateId target) {
    assert(first <= chain_labels_.size());
    for (std::size_t i = chain_labels_.size(); i-- > first;) {
      const Transition arc{target, chain_labels_[i]};
      target = construction_.freeze({{&arc, 1}, false});
    }
    chain_labels_.resize(first);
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
  GrowingArray<Transition> arcs_;  // The arcs read so far, of all the states on the path.
  GrowingArray<std::uint8_t> chain_labels_;
};

}  // namespace minlex
