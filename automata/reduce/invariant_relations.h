#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Each state's class in the coarsest equivalence where equivalent states accept alike, and each
// symbol takes them to the same set of classes.
std::vector<State> right_invariant_equivalence(const Nfa& nfa, const Limits& limits);

// The largest preorder where a state below another accepts only if that does, and each of its arcs
// is matched by one of the other's, to a target above its own.
class Preorder {
 public:
  Preorder(const Nfa& nfa, const Limits& limits);

  bool is_below(State state, State other) const noexcept {
    return ((above_[(state * row_words_) + (other / 64)] >> (other % 64)) & 1U) != 0;
  }

  bool are_equivalent(State p, State q) const noexcept { return is_below(p, q) && is_below(q, p); }

 private:
  // True if that removed any.
  bool keep_only(State state, const std::vector<std::uint64_t>& allowed) noexcept;

  std::size_t row_words_;
  std::vector<std::uint64_t> above_;
};

}  // namespace minlex::automata
