#pragma once

#include <cstddef>

#include "minlex/graph.h"
#include "runtime/spelling/internal/rules.h"

namespace minlex::spelling {

// In the compound automaton, each part's spelling is followed by kEndOfSpelling and two bytes of
// class number. Calls use(class number, state after the class) for each part whose spelling ends at
// `state`.
template <Graph G>
void for_each_class(const G& graph, State state, const auto& use) {
  const Arc end = graph.find_arc(state, kEndOfSpelling);
  if (end == kNoArc) return;
  for (Arc high = graph.first_arc(graph.target(end)); high != kNoArc; high = graph.next_arc(high)) {
    for (Arc low = graph.first_arc(graph.target(high)); low != kNoArc; low = graph.next_arc(low)) {
      use((std::size_t{graph.label(high)} << 8U) | graph.label(low), graph.target(low));
    }
  }
}

}  // namespace minlex::spelling
