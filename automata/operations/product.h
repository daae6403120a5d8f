#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Which automata must accept a word: intersection, union and difference, in that order.
enum class Combination : std::uint8_t { kBoth, kEither, kOnlyFirst };

struct Product {
  Nfa nfa;  // Its dead states have not been removed.
  // The pair that each state stands for. kNone means that one automaton had no arc to follow.
  std::vector<std::pair<State, State>> pairs;
};

// Builds the reachable part of the product of `a` and `b`. Neither may have ε-arcs, and for
// kOnlyFirst `b` must be deterministic.
Product product(const Nfa& a, const Nfa& b, Combination combination, const Limits& limits);

}  // namespace minlex::automata
