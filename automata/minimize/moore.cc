// Moore's minimization. The first round separates final from non-final states. In each later round,
// two states stay in one class only if they have the same signature: the same class, and arcs on
// the same symbols into the same classes. The classes are final once a round splits none of them,
// which takes up to n rounds of O(n + m) expected time each.

#include <cassert>
#include <numeric>

#include "automata/core/graph.h"
#include "automata/core/sequence_table.h"
#include "automata/minimize/signature.h"
#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// Sorts `states` by class, with a stable counting sort.
void group_by_class(std::vector<State>& states, std::span<const State> class_of, State classes) {
  std::vector<std::uint32_t> next(std::size_t{classes} + 1);
  for (const State state : states) ++next[class_of[state] + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const State state : std::vector(states)) states[next[class_of[state]]++] = state;
}

}  // namespace

void moore_rounds(const Dfa& dfa, const OnRound& on_round, const Limits& limits) {
  std::vector<State> states(dfa.size());
  std::iota(states.begin(), states.end(), 0);
  std::vector<State> class_of(dfa.size());
  std::vector<State> refined(dfa.size());
  std::vector<std::uint32_t> signature;
  for (State classes = 0;;) {
    SequenceTable signatures;
    for (const State state : states) {
      if (classes == 0) {
        signature = {dfa.is_final(state) ? 1U : 0U};
      } else {
        make_signature(class_of[state], dfa.arcs(state), class_of, signature);
      }
      refined[state] = signatures.number_of(signature);
    }
    // A round can only split classes, so an equal count means an equal partition.
    assert(signatures.size() >= classes);
    if (signatures.size() == std::exchange(classes, signatures.size())) return;
    spend(limits, (2UL * dfa.size()) + dfa.arc_count());
    class_of.swap(refined);
    group_by_class(states, class_of, classes);
    on_round(states, class_of);
  }
}

Dfa minimize_moore(const Dfa& dfa, const Limits& limits) {
  const Dfa trimmed = trim(dfa);
  std::vector<State> last;
  moore_rounds(
      trimmed,
      [&](auto /*states*/, auto class_of) { last.assign(class_of.begin(), class_of.end()); },
      limits);
  return canonical_quotient(trimmed, last);
}

}  // namespace minlex::automata
