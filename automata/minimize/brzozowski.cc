#include "minlex/automata/minimize.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {

Dfa minimize_brzozowski(const Nfa& nfa, const Limits& limits) {
  return determinize(reverse(determinize(reverse(nfa), limits)), limits);
}

}  // namespace minlex::automata
