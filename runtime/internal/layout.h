#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>

namespace minlex {

// Positions in a layout. Both are small values that only their layout can interpret.
using State = std::uint64_t;
using Arc = std::uint64_t;
inline constexpr Arc kNoArc = 0;
// The slot of a state inside a tail or a phrase, which has one arc in and one arc out.
inline constexpr std::uint64_t kNoSlot = UINT64_MAX;

// States, and arcs that read bytes.
template <typename G>
concept Graph = requires(const G graph, State state, Arc arc, std::uint8_t label) {
  { graph.root() } -> std::same_as<State>;
  // The arc with this label, or kNoArc.
  { graph.find_arc(state, label) } -> std::same_as<Arc>;
  { graph.is_final(state) } -> std::same_as<bool>;
  // Arcs in label order, ending with kNoArc.
  { graph.first_arc(state) } -> std::same_as<Arc>;
  { graph.next_arc(arc) } -> std::same_as<Arc>;
  { graph.label(arc) } -> std::same_as<std::uint8_t>;
  { graph.target(arc) } -> std::same_as<State>;
};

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

// Moves `state` along `bytes`. False, with `state` somewhere on the way, when there is no path.
template <Graph G>
bool walk(const G& layout, State& state, std::string_view bytes) noexcept {
  for (const char byte : bytes) {
    const Arc arc = layout.find_arc(state, static_cast<std::uint8_t>(byte));
    if (arc == kNoArc) return false;
    state = layout.target(arc);
  }
  return true;
}

}  // namespace minlex
