#pragma once

#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"

// What the writers need to know of an automaton in canonical order.
namespace minlex {

// For each state, the arcs into it, up to 255. The start counts as one.
inline std::vector<std::uint8_t> count_ways_in(const detail::StateTable& states) {
  std::vector<std::uint8_t> ways(states.size());
  if (!ways.empty()) ways.back() = 1;
  for (StateId state = 0; state < states.size(); ++state) {
    for (const Transition& arc : states.view(state).transitions) {
      if (ways[arc.target] != UINT8_MAX) ++ways[arc.target];
    }
  }
  return ways;
}

// Whether the state can be left out, with its label joined to the one before.
inline bool is_link(const StateView& state, std::uint8_t ways_in) {
  return ways_in == 1 && !state.is_final && state.transitions.size() == 1;
}

// For each state of an acyclic automaton, the paths from the start to it. Times its words, that
// is how many words pass it.
inline std::vector<float> count_paths(const detail::StateTable& states) {
  std::vector<float> paths(states.size());
  if (!paths.empty()) paths.back() = 1;
  for (auto state = static_cast<StateId>(states.size()); state-- > 0;) {
    for (const Transition& arc : states.view(state).transitions) paths[arc.target] += paths[state];
  }
  return paths;
}

}  // namespace minlex
