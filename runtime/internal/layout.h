#pragma once

#include <concepts>
#include <cstdint>

#include "minlex/graph.h"

namespace minlex {

// The slot of a state inside a tail or a phrase. Such a state has one arc in, one arc out and no
// storage of its own.
inline constexpr std::uint64_t kNoSlot = UINT64_MAX;

// The way in which a file stores its automaton. Queries are templates over this concept, so each is
// written once for all layouts.
//
// A layout trusts no byte of its file: whatever positions it hands out are safe to hand back, and a
// chain of next_arc() calls ends within 256 steps. Each query must guard against cycles itself.
template <typename L>
concept Layout = Graph<L> && requires(const L layout, State state, Arc arc) {
  // These give the same answers as following each word's arcs, but faster.
  { layout.contains("") } -> std::same_as<bool>;
  layout.contains_many({}, nullptr);
  // Returns a value that is equal for all handles of one state of the automaton. If
  // L::kHasDenseKeys is true, the value is below key_limit().
  { layout.key(state) } -> std::same_as<std::uint64_t>;
  // Returns where the state's arcs are stored, or kNoSlot. In an undamaged file, no two states have
  // the same slot, and every slot is below slot_limit(), which is at most the file's size in bits.
  { layout.slot(state) } -> std::same_as<std::uint64_t>;
  { layout.slot_limit() } -> std::same_as<std::uint64_t>;
  // Whether most numbers below slot_limit() are slots, so that an array indexed by slot is compact.
  { L::kHasDenseSlots } -> std::convertible_to<bool>;
  // Returns how many of the source state's words sort before those that use this arc. Requires a
  // file with ids.
  { layout.rank(arc) } -> std::same_as<std::uint64_t>;
  // Returns what the header states. Only an infinite dictionary may have a cycle.
  { layout.is_finite() } -> std::same_as<bool>;
  // Throws kDamaged, naming the file and the fault.
  layout.damaged("");
  // These check that looking arcs up agrees with listing them. The first checks the file as a
  // whole, given the stated number of transitions; the second is then called for each state that
  // has a slot.
  layout.verify_encoding(0);
  layout.verify_state(state);
};

// Like &&, but without a branch, for conditions that cannot be predicted.
constexpr bool both_hold(bool a, bool b) noexcept { return (unsigned{a} & unsigned{b}) != 0; }

// Moves `state` along its arc on `label`, and returns whether there is one. If not, `state` becomes
// meaningless but stays safe to use. A layout that can do this without a branch has its own step(),
// so that the steps of many independent walks overlap.
template <Graph G>
[[gnu::always_inline]] inline bool try_step(const G& graph, State& state,
                                            std::uint8_t label) noexcept {
  if constexpr (requires { graph.step(state, label); }) {
    return graph.step(state, label);
  } else {
    const Arc arc = graph.find_arc(state, label);
    if (arc != kNoArc) state = graph.target(arc);
    return arc != kNoArc;
  }
}

}  // namespace minlex
