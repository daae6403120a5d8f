#pragma once

#include <concepts>
#include <cstdint>

#include "minlex/graph.h"

namespace minlex {

// The slot of a state inside a tail or a phrase, which has one arc in and one arc out.
inline constexpr std::uint64_t kNoSlot = UINT64_MAX;

// How a file stores its automaton. Queries are templates over this, so each is written once.
//
// A layout trusts no byte of its file: whatever positions it hands out are safe to hand back, and
// a chain of next_arc() ends within 256 steps. Cycles are for the queries to bound.
template <typename L>
concept Layout = Graph<L> && requires(const L layout, State state, Arc arc) {
  // The same as following the word's arcs, but quicker.
  { layout.contains("") } -> std::same_as<bool>;
  layout.contains_many({}, nullptr);
  // The same for all positions of one state of the automaton. With kHasDenseKeys, it is below
  // key_limit().
  { layout.key(state) } -> std::same_as<std::uint64_t>;
  // Where the state's arcs are stored, or kNoSlot. In a sound file, no two states have the same
  // one, and it is below slot_limit(), which is at most the file's size in bits.
  { layout.slot(state) } -> std::same_as<std::uint64_t>;
  { layout.slot_limit() } -> std::same_as<std::uint64_t>;
  // Whether most numbers below that limit are slots, so that an array can be indexed by them.
  { L::kHasDenseSlots } -> std::convertible_to<bool>;
  // With ids: how many of the source state's words come before those through this arc.
  { layout.rank(arc) } -> std::same_as<std::uint64_t>;
  // What the header says. Only an infinite dictionary may have a cycle.
  { layout.is_finite() } -> std::same_as<bool>;
  // Throws, naming the file.
  layout.damaged("");
  // These two check that lookups agree with listings: in the whole file, and then state by state.
  layout.verify_encoding(0);
  layout.verify_state(state);
};

}  // namespace minlex
