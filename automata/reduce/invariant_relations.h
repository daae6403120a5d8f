#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Returns the class of each state in the coarsest right-invariant equivalence (bisimulation). Two
// equivalent states are both final or both non-final, and on each symbol their arcs lead to the
// same set of classes.
std::vector<State> right_invariant_equivalence(const Nfa& nfa, const Limits& limits);

// The largest right-invariant preorder (simulation). If p is below q, then q is final whenever p
// is, and for each arc from p to some p' there is an arc on the same symbol from q to a state that
// p' is below. Every word accepted from p is therefore accepted from q. Each state is below itself.
class Preorder {
 public:
  Preorder(const Nfa& nfa, const Limits& limits);

  bool is_below(State state, State other) const noexcept {
    return ((above_[(state * row_words_) + (other / 64)] >> (other % 64)) & 1U) != 0;
  }

  bool are_equivalent(State p, State q) const noexcept { return is_below(p, q) && is_below(q, p); }

 private:
  // Intersects the set of states above `state` with `allowed`. Returns whether the set shrank.
  bool keep_only(State state, const std::vector<std::uint64_t>& allowed) noexcept;

  std::size_t row_words_;             // The number of 64-bit words in a row of above_.
  std::vector<std::uint64_t> above_;  // A bit matrix. Row p is the set of states that p is below.
};

}  // namespace minlex::automata
