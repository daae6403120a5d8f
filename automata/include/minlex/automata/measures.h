#pragma once

#include <cstdint>
#include <span>

#include "minlex/automata/automaton.h"
#include "minlex/automata/decide.h"

// Measures of nondeterminism, after Hromkovič and others. They describe the tree of all
// computations of an automaton on a word, so computations through dead states count, and picking
// one of several initial states counts as one choice. An automaton with ε-arcs is refused with
// kInvalidArgument, because its tree may be infinite.
namespace minlex::automata {

struct Nondeterminism {
  std::uint64_t advice = 0;  // The most nondeterministic choices that one computation makes.
  Natural leaves;            // The number of computations, including those that get stuck.
  Natural ambiguity;         // The number of accepting computations.

  bool operator==(const Nondeterminism&) const = default;
};

MINLEX_EXPORT Nondeterminism measure(const Nfa& nfa, std::span<const Symbol> word,
                                     const Limits& limits = {});

// Returns each measure's maximum over all words of at most `length` symbols. At worst it tries
// every such word.
MINLEX_EXPORT Nondeterminism measure_up_to(const Nfa& nfa, std::uint64_t length,
                                           const Limits& limits = {});

// Returns whether every word has at most one accepting computation. Takes O(m²) time.
MINLEX_EXPORT bool is_unambiguous(const Nfa& nfa, const Limits& limits = {});

// Returns whether one constant bounds the advice on all words. If none does, the advice grows
// linearly with the length of the word. Takes O(n + m) time.
MINLEX_EXPORT bool has_bounded_advice(const Nfa& nfa);

}  // namespace minlex::automata
