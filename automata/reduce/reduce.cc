// Reduces an NFA by merging the states that an invariant relation shows to accept the same words.
// The relations compare the paths that leave states; reducing on the left is the same work on the
// reversed automaton. invariant_relations.cc computes the relations, and gives their costs.

#include "minlex/automata/reduce.h"

#include <algorithm>
#include <cassert>

#include "automata/core/meter.h"
#include "automata/reduce/invariant_relations.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// Merges each class into one state. The new states are in the order of each class's first member.
Nfa merge_classes(const Nfa& nfa, std::span<const State> class_of) {
  assert(class_of.size() == nfa.size());
  Builder builder;
  std::vector<State> numbers(nfa.size(), kNone);
  for (const State name : class_of) {
    if (numbers[name] == kNone) numbers[name] = builder.add_state();
  }
  const auto merged = [&](State state) { return numbers[class_of[state]]; };
  for (State state = 0; state < nfa.size(); ++state) {
    for (const Arc& arc : nfa.arcs(state))
      builder.add_arc(merged(state), arc.symbol, merged(arc.target));
    if (nfa.is_final(state)) builder.set_final(merged(state));
  }
  for (const State state : nfa.initial()) builder.add_initial(merged(state));
  return builder.build();
}

Nfa merge_equivalent(const Nfa& nfa, const Limits& limits) {
  return merge_classes(nfa, right_invariant_equivalence(nfa, limits));
}

// Merges the states that simulate each other. It also drops each arc whose target is strictly below
// that of another arc with the same source and symbol, and each initial state that is strictly
// below another. The equivalence is applied first, which makes the preorder's matrix smaller.
Nfa merge_and_prune(const Nfa& unmerged, const Limits& limits) {
  const Nfa nfa = merge_equivalent(unmerged, limits);
  const Preorder order(nfa, limits);
  const auto is_strictly_below = [&](State p, State q) {
    return order.is_below(p, q) && !order.is_below(q, p);
  };
  detail::Rows pruned;
  std::vector<State> class_of(nfa.size());
  for (State state = 0; state < nfa.size(); ++state) {
    // A class is named after its least member. The search ends at `state` at the latest.
    assert(order.is_below(state, state));
    State& least = class_of[state];
    while (!order.are_equivalent(state, least)) ++least;
    spend(limits, least / 4);
    for (const Arc& arc : nfa.arcs(state)) {
      const std::span<const Arc> parallel = nfa.arcs(state, arc.symbol);
      spend(limits, parallel.size());
      const auto is_better = [&](Arc other) { return is_strictly_below(arc.target, other.target); };
      if (std::ranges::none_of(parallel, is_better)) pruned.arcs.push_back(arc);
    }
    pruned.end_state(nfa.is_final(state));
  }
  for (const State state : nfa.initial()) {
    const auto is_better = [&](State other) { return is_strictly_below(state, other); };
    if (std::ranges::none_of(nfa.initial(), is_better)) pruned.initial.push_back(state);
  }
  return trim(merge_classes(Nfa(std::move(pruned)), class_of));
}

Nfa reduce_sides(const Nfa& nfa, Side side, const Limits& limits,
                 Nfa (*reduce_right)(const Nfa&, const Limits&)) {
  Nfa result = trim(nfa);
  if (side != Side::kLeft) result = reduce_right(result, limits);
  if (side != Side::kRight) result = reverse(reduce_right(reverse(result), limits));
  return result;
}

}  // namespace

Nfa reduce_by_equivalence(const Nfa& nfa, Side side, const Limits& limits) {
  return reduce_sides(nfa, side, limits, merge_equivalent);
}

Nfa reduce_by_preorder(const Nfa& nfa, Side side, const Limits& limits) {
  return reduce_sides(nfa, side, limits, merge_and_prune);
}

}  // namespace minlex::automata
