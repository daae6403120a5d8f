#pragma once

#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"

// Measures of an automaton in canonical order, which the writers of both layouts use.
namespace minlex {

// Returns the number of arcs into each state, capped at 255. The start state gets one extra.
inline std::vector<std::uint8_t> count_in_degrees(const detail::StateTable& states) {
  std::vector<std::uint8_t> in_degrees(states.size());
  for (StateId state = 1; state < states.size(); ++state)
    in_degrees[state - 1] = states.is_link(state) ? 1 : 0;
  if (!in_degrees.empty()) in_degrees.back() = 1;
  for (std::size_t node = 0; node < states.node_count(); ++node) {
    for (const Transition& arc : states.node(node).transitions) {
      if (in_degrees[arc.target] != UINT8_MAX) ++in_degrees[arc.target];
    }
  }
  return in_degrees;
}

// A chain state does not accept, and has one arc in and one arc out. A layout can leave it out and
// append its label to the incoming arc. Passing 1 as `in_degree` tests only the rest.
inline bool is_chain_state(const StoredState& state, std::uint8_t in_degree) {
  return in_degree == 1 && !state.is_final && state.transitions.size() == 1;
}

// Returns the number of paths from the start to each state of an acyclic automaton. Multiplied by
// the number of words that the state accepts, it gives the number of words that pass through it.
inline std::vector<float> count_paths(const detail::StateTable& states) {
  std::vector<float> paths(states.size());
  if (!paths.empty()) paths.back() = 1;
  for (auto state = static_cast<StateId>(states.size()); state-- > 0;) {
    for (const Transition& arc : states.view(state).transitions) paths[arc.target] += paths[state];
  }
  return paths;
}

}  // namespace minlex
