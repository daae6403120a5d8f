#pragma once

#include <cstdint>

#include "minlex/automata/automaton.h"

// These functions make an NFA smaller in polynomial time. The result need not be minimal, since
// finding a smallest NFA is PSPACE-hard. They treat ε as an ordinary symbol.
namespace minlex::automata {

enum class Side : std::uint8_t {
  kRight,  // Compares states by the paths that leave them.
  kLeft,   // Compares states by the paths that lead to them.
  kBoth,   // Reduces on the right, and then on the left.
};

// Ilie and Yu's reduction: merges each class of the coarsest invariant equivalence (bisimulation)
// into one state. Takes O(d m log n) time, where d is the most arcs that leave one state.
MINLEX_EXPORT Nfa reduce_by_equivalence(const Nfa& nfa, Side side = Side::kBoth,
                                        const Limits& limits = {});

// Champarnaud and Coulon's reduction, by the largest invariant preorder (simulation). It merges
// states that simulate each other. It also drops an arc if another arc with the same source and
// symbol has a target strictly higher in the preorder. It merges at least the states that
// reduce_by_equivalence() does, but needs n² bits of memory.
MINLEX_EXPORT Nfa reduce_by_preorder(const Nfa& nfa, Side side = Side::kBoth,
                                     const Limits& limits = {});

}  // namespace minlex::automata
