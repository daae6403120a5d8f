
#include "automata/core/graph.h"
#include "minlex/automata/decide.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// The least rotation that leaves the finality of the states from `first` on the same.
State period_of_cycle(const Dfa& lasso, State first) {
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

// The automaton is a path, perhaps into a cycle. The cycle shrinks to its period, and then takes
// over as much of the path as agrees with it.
Dfa minimize_unary(const Dfa& dfa) {
  Dfa lasso = canonical(trim(dfa));
  if (lasso.alphabet().size() > 1) {
    throw Error(ErrorCode::kInvalidArgument,
                "the automaton has more than one symbol; use another algorithm");
  }
  if (lasso.size() == 0 || lasso.arcs(lasso.size() - 1).empty()) return lasso;
  State first = lasso.arcs(lasso.size() - 1).front().target;
  const State period = period_of_cycle(lasso, first);
  while (first != 0 && lasso.is_final(first - 1) == lasso.is_final(first - 1 + period)) --first;
  std::vector<State> class_of(lasso.size());
  for (State state = 0; state < lasso.size(); ++state) {
    class_of[state] = state < first ? state : first + ((state - first) % period);
  }
  return canonical_quotient(lasso, class_of);
}

}  // namespace minlex::automata
