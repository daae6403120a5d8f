#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>

#include "minlex/dictionary.h"

namespace minlex {

// Positions in a graph. Both are small values that only their graph can interpret.
using State = std::uint64_t;
using Arc = std::uint64_t;
inline constexpr Arc kNoArc = 0;

// A deterministic automaton whose arcs read bytes. Each layout of a file is one, and so can be any
// set of words that a user keeps.
//
// A graph may also have these, which a Traversal uses if they are there:
//   key(state)      is equal for all positions of one state. The default is the position itself.
//   is_finite()     is true if there is no cycle. By default there may be one.
//   damaged(fault)  throws. A graph that has it claims that every path leads to a word.
template <typename G>
concept Graph = requires(const G graph, State state, Arc arc, std::uint8_t label) {
  { graph.root() } -> std::same_as<State>;
  // The arc with this label, or kNoArc.
  { graph.find_arc(state, label) } -> std::same_as<Arc>;
  { graph.is_final(state) } -> std::same_as<bool>;

  // These two list a state's arcs in the order of their labels, and end with kNoArc.
  { graph.first_arc(state) } -> std::same_as<Arc>;
  { graph.next_arc(arc) } -> std::same_as<Arc>;
  { graph.label(arc) } -> std::same_as<std::uint8_t>;
  { graph.target(arc) } -> std::same_as<State>;
};

// Moves `state` along `bytes`. Returns false, with `state` somewhere on the way, if there is no
// such path.
template <Graph G>
bool walk(const G& graph, State& state, std::string_view bytes) noexcept {
  for (const char byte : bytes) {
    const Arc arc = graph.find_arc(state, static_cast<std::uint8_t>(byte));
    if (arc == kNoArc) return false;
    state = graph.target(arc);
  }
  return true;
}

// A dictionary's automaton as a Graph, whatever its layout. It is valid while the dictionary, or a
// copy of that, is alive. Its functions take only positions that it has handed out.
class MINLEX_EXPORT DictionaryGraph {
 public:
  explicit DictionaryGraph(const Dictionary& dictionary) noexcept;

  State root() const noexcept;
  Arc find_arc(State state, std::uint8_t label) const noexcept;
  bool is_final(State state) const noexcept;
  Arc first_arc(State state) const;
  Arc next_arc(Arc arc) const;
  std::uint8_t label(Arc arc) const noexcept;
  State target(Arc arc) const noexcept;

  std::uint64_t key(State state) const noexcept;
  bool is_finite() const noexcept;
  [[noreturn]] void damaged(const char* fault) const;

 private:
  const detail::Image* image_;
};

namespace detail {

template <Graph G>
std::uint64_t key_in(const G& graph, State state) noexcept {
  if constexpr (requires { graph.key(state); }) {
    return graph.key(state);
  } else {
    return state;
  }
}

template <Graph G>
bool is_known_finite(const G& graph) noexcept {
  if constexpr (requires { graph.is_finite(); }) {
    return graph.is_finite();
  } else {
    return false;
  }
}

}  // namespace detail
}  // namespace minlex
