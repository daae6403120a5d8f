#pragma once

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Which of an automaton's marks a copy keeps.
struct Marks {
  bool initial = true;
  bool final = true;
};

// Copies `nfa` after the builder's states, and returns what was added to its numbers.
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
