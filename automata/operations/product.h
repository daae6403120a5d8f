#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

enum class Combination : std::uint8_t { kBoth, kEither, kOnlyFirst };

struct Product {
  Nfa nfa;  // With its dead states.
  // By state. kNone stands for an automaton that has stopped.
  std::vector<std::pair<State, State>> pairs;
};

// Neither may have ε-arcs. For kOnlyFirst, `b` must be deterministic.
Product product(const Nfa& a, const Nfa& b, Combination combination, const Limits& limits);

}  // namespace minlex::automata
