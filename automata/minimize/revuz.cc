// Revuz's minimization of acyclic DFAs. The height of a state is the length of the longest word
// accepted from it. Equivalent states have the same height, and every arc leads to a lower height.
// The heights are therefore processed from 0 upwards, and the states of one height are merged if
// they have the same signature: their finality, and the symbol and target class of each arc. With
// signatures in a hash table, this takes O(n + m) expected time.

#include <algorithm>
#include <cassert>

#include "automata/core/graph.h"
#include "automata/core/sequence_table.h"
#include "automata/minimize/signature.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {

Dfa minimize_revuz(const Dfa& dfa) {
  const Dfa trimmed = trim(dfa);
  const auto order = topological_order(trimmed);
  if (!order) {
    throw Error(ErrorCode::kInvalidArgument, "the automaton has a cycle; use another algorithm");
  }
  std::vector<State> heights(trimmed.size());
  // The states of each height form a linked list, which starts at first_at[height].
  std::vector<State> first_at;
  std::vector<State> next(trimmed.size());
  for (std::size_t index = order->size(); index-- > 0;) {
    const State state = (*order)[index];
    for (const Arc& arc : trimmed.arcs(state)) {
      heights[state] = std::max(heights[state], heights[arc.target] + 1);
    }
    assert(heights[state] <= first_at.size());
    if (heights[state] == first_at.size()) first_at.push_back(kNone);
    next[state] = std::exchange(first_at[heights[state]], state);
  }

  std::vector<State> class_of = std::move(heights);
  State classes = 0;
  SequenceTable signatures;
  std::vector<std::uint32_t> signature;
  for (const State first : first_at) {
    signatures.clear();
    for (State state = first; state != kNone; state = next[state]) {
      make_signature(trimmed.is_final(state) ? 1 : 0, trimmed.arcs(state), class_of, signature);
      class_of[state] = classes + signatures.number_of(signature);
    }
    classes += signatures.size();
  }
  return canonical_quotient(trimmed, class_of);
}

}  // namespace minlex::automata
