#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "base/system/internal/growing_array.h"
#include "compiler/dawg/stored_state.h"
#include "compiler/support/limits.h"

namespace minlex::detail {

// An append-only table of frozen states, which are states that will not change again. They are
// numbered from 0, and each comes after its targets unless the arc closes a cycle.
//
// The table of a finished automaton is in "canonical order": the postorder of a depth-first search
// that starts at the root and takes arcs in label order. So the root is last, and equal sets of
// words have equal tables. The empty set has no state.
//
// In that order, a chain of states comes as a run in which each leads to the one before. Such a
// state, if it does not accept and has no other arc, is a "link", and only its label is stored, so
// a chain takes little more room than its string. Long keys are nearly all links. The other states
// are "nodes", which are numbered among themselves too.
class StateTable {
 public:
  StateTable() { ends_.push_back(0); }

  std::size_t size() const noexcept { return entries_.size(); }
  std::size_t node_count() const noexcept { return ends_.size() - 1; }
  std::size_t transition_count() const noexcept {
    return transitions_.size() + (size() - node_count());
  }

  bool is_link(StateId state) const noexcept { return entries_[state] >= kLinkFlag; }
  std::uint8_t label_of_link(StateId state) const noexcept {
    return static_cast<std::uint8_t>(entries_[state]);
  }
  // Returns the number of the node that `state` is, or that its chain of links leads to.
  std::size_t node_of(StateId state) const noexcept {
    assert(state < size());
    return nodes_before_[state / kBlock] + ((entries_[state] % kLinkFlag) >> kCountShift) - 1;
  }

  StateView node(std::size_t number) const noexcept {
    const std::uint32_t end = ends_[number + 1];
    return {{transitions_.data() + (ends_[number] >> 1U), transitions_.data() + (end >> 1U)},
            (end & 1U) != 0};
  }

  [[gnu::always_inline]] StoredState view(StateId state) const noexcept {
    if (is_link(state)) return {StoredTransitions({state - 1, label_of_link(state)})};
    const StateView stored = node(node_of(state));
    return {{stored.transitions.data(), stored.transitions.size()}, stored.is_final};
  }

  bool holds(StateId state, const StateView& wanted) const noexcept {
    if (would_be_link(state, wanted))
      return is_link(state) && wanted.transitions[0].label == label_of_link(state);
    return !is_link(state) && node(node_of(state)) == wanted;
  }

  // Returns the number of transitions of all the states before this one.
  std::size_t transitions_before(StateId state) const noexcept {
    const std::size_t nodes = state == 0 ? 0 : node_of(state - 1) + 1;
    return (ends_[nodes] >> 1U) + (state - nodes);
  }

  // These return the new state's id, and throw kLimit if the table would exceed kMaxTransitions.
  StateId append(const StateView& state) {
    if (transition_count() + state.transitions.size() > kMaxTransitions)
      throw_too_many_transitions();
    const auto id = static_cast<StateId>(size());
    if (would_be_link(id, state)) {
      entries_.push_back(
          static_cast<std::uint16_t>(kLinkFlag | next_count() | state.transitions[0].label));
      return id;
    }
    entries_.push_back(static_cast<std::uint16_t>(next_count() + (1U << kCountShift)));
    Transition* out = transitions_.extend(state.transitions.size());
    for (const Transition& transition : state.transitions) *out++ = transition;
    ends_.push_back(
        static_cast<std::uint32_t>((transitions_.size() << 1U) | (state.is_final ? 1U : 0U)));
    return id;
  }
  // Appends the chain that reads `labels` and then leads to the last state, which must exist.
  StateId append_chain(std::string_view labels) {
    if (transition_count() + labels.size() > kMaxTransitions) throw_too_many_transitions();
    while (!labels.empty()) {
      const unsigned entry = kLinkFlag | next_count();
      const std::size_t count = std::min(labels.size(), kBlock - (size() % kBlock));
      std::uint16_t* const out = entries_.extend(count);
      for (std::size_t i = 0; i < count; ++i)
        out[i] = static_cast<std::uint16_t>(
            entry | static_cast<std::uint8_t>(labels[labels.size() - 1 - i]));
      labels.remove_suffix(count);
    }
    return static_cast<StateId>(size() - 1);
  }

 private:
  static constexpr std::size_t kBlock = 64;
  static constexpr unsigned kCountShift = 8;
  static constexpr unsigned kLinkFlag = 0x8000;

  static bool would_be_link(std::size_t id, const StateView& state) noexcept {
    return state.transitions.size() == 1 && !state.is_final &&
           state.transitions[0].target + std::size_t{1} == id;
  }

  // Returns, in its place in an entry, the number of nodes that the next state's block has so far.
  // Starts that block if need be.
  unsigned next_count() {
    if (size() == kBlock * nodes_before_.size())
      nodes_before_.push_back(static_cast<std::uint32_t>(node_count()));
    return static_cast<unsigned>(node_count() - nodes_before_[size() / kBlock]) << kCountShift;
  }

  // By state. From its high bits down, an entry says whether the state is a link, how many nodes
  // its block has up to and including it, and a link's label.
  GrowingArray<std::uint16_t> entries_;
  GrowingArray<std::uint32_t> nodes_before_;  // By block of states.
  GrowingArray<Transition> transitions_;      // Those of the nodes.
  // Entry 0 is 0. Entry n + 1 holds the end of node n's transitions, shifted left by one, and in
  // its low bit whether the node accepts.
  GrowingArray<std::uint32_t> ends_;
};

}  // namespace minlex::detail
