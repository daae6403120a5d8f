// Union, concatenation, star and reversal. Each copies its operands and links or reverses the
// copies, in O(n + m) time.

#include "automata/internal/side_by_side.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// Links the final states of `from` to the initial states of `to` with ε-arcs through `hub`. Linking
// f final states to i initial states thus takes f + i arcs instead of f × i.
void link_through(Builder& builder, State hub, const Nfa& from, State from_offset, const Nfa& to,
                  State to_offset) {
  for (State state = 0; state < from.size(); ++state) {
    if (from.is_final(state)) builder.add_arc(from_offset + state, kEpsilon, hub);
  }
  for (const State state : to.initial()) builder.add_arc(hub, kEpsilon, to_offset + state);
}

}  // namespace

Nfa unite(const Nfa& a, const Nfa& b) {
  Builder builder;
  append_copy(builder, a);
  append_copy(builder, b);
  return trim(builder.build());
}

Nfa concatenate(const Nfa& a, const Nfa& b) {
  Builder builder;
  append_copy(builder, a, {.final = false});
  const State hub = builder.add_state();
  link_through(builder, hub, a, 0, b, append_copy(builder, b, {.initial = false}));
  return trim(builder.build());
}

Nfa star(const Nfa& nfa) {
  Builder builder;
  const State hub = builder.add_state(true);
  builder.add_initial(hub);
  const State offset = append_copy(builder, nfa, {.initial = false, .final = false});
  link_through(builder, hub, nfa, offset, nfa, offset);
  return trim(builder.build());
}

Nfa reverse(const Nfa& nfa) {
  Builder builder;
  builder.add_states(nfa.size());
  for (State state = 0; state < nfa.size(); ++state) {
    for (const Arc& arc : nfa.arcs(state)) builder.add_arc(arc.target, arc.symbol, state);
    if (nfa.is_final(state)) builder.add_initial(state);
  }
  for (const State state : nfa.initial()) builder.set_final(state);
  return trim(builder.build());
}

}  // namespace minlex::automata
