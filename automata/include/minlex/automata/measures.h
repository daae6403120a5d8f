#pragma once

#include <cstdint>
#include <span>

#include "minlex/automata/automaton.h"
#include "minlex/automata/decide.h"

// Measures of nondeterminism, after Hromkovič and others. They are about the tree of an automaton's
// computations on a word, so dead states count, and several initial states are one choice. An
// automaton with ε-arcs is refused with kInvalidArgument, as its tree may be infinite.
namespace minlex::automata {

struct Nondeterminism {
  std::uint64_t advice = 0;  // The most choices on one computation.
  Natural leaves;            // All computations, those that get stuck too.
  Natural ambiguity;         // The accepting ones.

  bool operator==(const Nondeterminism&) const = default;
};

MINLEX_EXPORT Nondeterminism measure(const Nfa& nfa, std::span<const Symbol> word,
                                     const Limits& limits = {});

// Each measure's maximum over the words of up to `length` symbols. It may have to try them all.
MINLEX_EXPORT Nondeterminism measure_up_to(const Nfa& nfa, std::uint64_t length,
                                           const Limits& limits = {});

// Whether no word has two accepting computations. O(m²).
MINLEX_EXPORT bool is_unambiguous(const Nfa& nfa, const Limits& limits = {});

// Whether advice has a bound for all words; otherwise it grows linearly. O(n + m).
MINLEX_EXPORT bool has_bounded_advice(const Nfa& nfa);

}  // namespace minlex::automata
