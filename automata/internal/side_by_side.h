#pragma once

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Whether a copy's initial states stay initial, and whether its final states stay final.
struct Marks {
  bool initial = true;
  bool final = true;
};

// Adds a copy of `nfa` to the builder. Returns the offset of the copy: state s becomes offset + s.
inline State append_copy(Builder& builder, const Nfa& nfa, Marks marks = {}) {
  const State offset = builder.add_states(nfa.size());
  for (State state = 0; state < nfa.size(); ++state) {
    for (const Arc& arc : nfa.arcs(state)) {
      builder.add_arc(offset + state, arc.symbol, offset + arc.target);
    }
    if (marks.final && nfa.is_final(state)) builder.set_final(offset + state);
  }
  if (marks.initial) {
    for (const State state : nfa.initial()) builder.add_initial(offset + state);
  }
  return offset;
}

}  // namespace minlex::automata
