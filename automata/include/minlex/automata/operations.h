#pragma once

#include <cstdint>
#include <span>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// O(m) for each symbol. A word with ε in it is not accepted.
MINLEX_EXPORT bool accepts(const Nfa& nfa, std::span<const Symbol> word);

// These remove only what they name, and keep the order of the other states. O(n + m).
MINLEX_EXPORT Nfa remove_unreachable(const Nfa& nfa);
MINLEX_EXPORT Nfa remove_dead(const Nfa& nfa);
MINLEX_EXPORT Nfa trim(const Nfa& nfa);
MINLEX_EXPORT Dfa trim(const Dfa& dfa);

// Gives every state an arc on each symbol of its own alphabet and of `alphabet`. If any is
// missing, it adds a dead state, last. Nothing is removed.
MINLEX_EXPORT Dfa complete(const Dfa& dfa, std::span<const Symbol> alphabet = {},
                           const Limits& limits = {});

enum class EpsilonRemoval : std::uint8_t {
  // A symbol and the ε-arcs after it become one arc. Initial states also get those before it.
  kAfter,
  // The ε-arcs before a symbol and the symbol become one arc.
  kBefore,
};
// Adds no state, but up to n arcs for each arc.
MINLEX_EXPORT Nfa remove_epsilon(const Nfa& nfa, EpsilonRemoval variant = EpsilonRemoval::kBefore,
                                 const Limits& limits = {});

// Rabin and Scott's subset construction: up to 2^n states. The result is in canonical form.
MINLEX_EXPORT Dfa determinize(const Nfa& nfa, const Limits& limits = {});

// O(n + m), with ε-arcs or several initial states.
MINLEX_EXPORT Nfa unite(const Nfa& a, const Nfa& b);
MINLEX_EXPORT Nfa concatenate(const Nfa& a, const Nfa& b);
MINLEX_EXPORT Nfa star(const Nfa& nfa);
MINLEX_EXPORT Nfa reverse(const Nfa& nfa);

// The product construction: up to a state for each pair.
MINLEX_EXPORT Nfa intersect(const Nfa& a, const Nfa& b, const Limits& limits = {});
MINLEX_EXPORT Dfa intersect(const Dfa& a, const Dfa& b, const Limits& limits = {});
MINLEX_EXPORT Dfa unite(const Dfa& a, const Dfa& b, const Limits& limits = {});
MINLEX_EXPORT Dfa subtract(const Dfa& a, const Dfa& b, const Limits& limits = {});
// These determinize what they negate.
MINLEX_EXPORT Nfa subtract(const Nfa& a, const Nfa& b, const Limits& limits = {});
// Over its own alphabet and `alphabet`.
MINLEX_EXPORT Dfa complement(const Nfa& nfa, std::span<const Symbol> alphabet = {},
                             const Limits& limits = {});

// The tree of the words' prefixes.
MINLEX_EXPORT Dfa trie(std::span<const Word> words, const Limits& limits = {});

// Knuth, Morris and Pratt's automaton of the texts that end with `word`, over its symbols and
// `alphabet`. State i has just read the word's first i symbols, and no longer prefix of it.
MINLEX_EXPORT Dfa kmp(std::span<const Symbol> word, std::span<const Symbol> alphabet = {},
                      const Limits& limits = {});

}  // namespace minlex::automata
