// Minimizes a DFA over one symbol in O(n) time. Such a DFA is a path, which may end in a cycle (a
// lasso). A trimmed path without a cycle is already minimal. Otherwise the cycle is shortened to
// the period of its pattern of final states, and then the end of the path is folded into the cycle
// for as long as the two agree on finality.

#include <cassert>

#include "automata/core/graph.h"
#include "minlex/automata/decide.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// Returns the smallest positive rotation of the cycle that maps its final states onto themselves.
// The cycle consists of the states from `first` on. The period follows from the longest border,
// which is computed as in Knuth, Morris and Pratt's failure function.
State period_of_cycle(const Dfa& lasso, State first) {
  assert(first < lasso.size());
  const State length = lasso.size() - first;
  const auto are_alike = [&](State a, State b) {
    return lasso.is_final(first + a) == lasso.is_final(first + b);
  };
  std::vector<State> borders(length);
  for (State end = 1, border = 0; end < length; ++end) {
    while (border != 0 && !are_alike(end, border)) border = borders[border - 1];
    if (are_alike(end, border)) ++border;
    borders[end] = border;
  }
  const State period = length - borders.back();
  return length % period == 0 ? period : length;
}

}  // namespace

Dfa minimize_unary(const Dfa& dfa) {
  // In canonical form, the arc of every state but the last leads to the next state.
  Dfa lasso = canonical(trim(dfa));
  if (lasso.alphabet().size() > 1) {
    throw Error(ErrorCode::kInvalidArgument,
                "the automaton has more than one symbol; use another algorithm");
  }
  if (lasso.size() == 0 || lasso.arcs(lasso.size() - 1).empty()) return lasso;
  State first = lasso.arcs(lasso.size() - 1).front().target;
  const State period = period_of_cycle(lasso, first);
  assert(period != 0 && first + period <= lasso.size());
  while (first != 0 && lasso.is_final(first - 1) == lasso.is_final(first - 1 + period)) --first;
  std::vector<State> class_of(lasso.size());
  for (State state = 0; state < lasso.size(); ++state) {
    class_of[state] = state < first ? state : first + ((state - first) % period);
  }
  return canonical_quotient(lasso, class_of);
}

}  // namespace minlex::automata
