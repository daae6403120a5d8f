#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>

#include "minlex/dictionary.h"

namespace minlex {

// Handles for a graph's states and arcs. Only the graph that returned a handle can interpret it,
// and one state may have several handles.
using State = std::uint64_t;
using Arc = std::uint64_t;
inline constexpr Arc kNoArc = 0;

// A deterministic automaton whose arcs read bytes. Each file layout is a Graph, and users can make
// their own word containers model it too.
//
// A graph may also have the following functions, which a Traversal uses if they exist:
//   key(state)      returns a value that is equal for all handles of one state. The default is
//                   the handle itself.
//   is_finite()     returns true if there is no cycle. By default, a graph may have cycles.
//   damaged(fault)  throws. By having it, a graph promises that every path leads to a word.
template <typename G>
concept Graph = requires(const G graph, State state, Arc arc, std::uint8_t label) {
  { graph.root() } -> std::same_as<State>;
  // Returns the state's arc with this label, or kNoArc.
  { graph.find_arc(state, label) } -> std::same_as<Arc>;
  { graph.is_final(state) } -> std::same_as<bool>;

  // These two list a state's arcs by increasing label, and return kNoArc after the last.
  { graph.first_arc(state) } -> std::same_as<Arc>;
  { graph.next_arc(arc) } -> std::same_as<Arc>;
  { graph.label(arc) } -> std::same_as<std::uint8_t>;
  { graph.target(arc) } -> std::same_as<State>;
};

// Advances `state` along the path that spells `bytes`. If there is no such path, returns false and
// leaves `state` at the last state reached.
template <Graph G>
bool walk(const G& graph, State& state, std::string_view bytes) {
  for (const char byte : bytes) {
    const Arc arc = graph.find_arc(state, static_cast<std::uint8_t>(byte));
    if (arc == kNoArc) return false;
    state = graph.target(arc);
  }
  return true;
}

// Presents a dictionary's automaton as a Graph, whatever its layout. It is valid while the
// dictionary, or a copy of the dictionary, is alive. Its functions require states and arcs that
// this graph has returned.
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

// Returns graph.key(state), or the handle itself if the graph has no key().
template <Graph G>
std::uint64_t key_in(const G& graph, State state) noexcept {
  if constexpr (requires { graph.key(state); }) {
    return graph.key(state);
  } else {
    return state;
  }
}

// Returns graph.is_finite(), or false if the graph has no is_finite().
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
