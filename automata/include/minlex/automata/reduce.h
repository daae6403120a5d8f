#pragma once

#include <cstdint>

#include "minlex/automata/automaton.h"

// Making an NFA smaller in polynomial time; the smallest is PSPACE-hard to find. To these, ε is a
// symbol like any other.
namespace minlex::automata {

enum class Side : std::uint8_t {
  kRight,  // Compares what can follow the states.
  kLeft,   // Compares what can lead to them.
  kBoth,   // The right, and then the left.
};

// Ilie and Yu's: merges the classes of the coarsest invariant equivalence. O(d m log n), where d is
// the most arcs that a state has.
MINLEX_EXPORT Nfa reduce_by_equivalence(const Nfa& nfa, Side side = Side::kBoth,
                                        const Limits& limits = {});

// Champarnaud and Coulon's: merges states that are below each other in the largest invariant
// preorder, and drops an arc whose target is below a parallel arc's. It merges at least what the
// equivalence does, but takes n² bits.
MINLEX_EXPORT Nfa reduce_by_preorder(const Nfa& nfa, Side side = Side::kBoth,
                                     const Limits& limits = {});

}  // namespace minlex::automata
