#pragma once

#include <cstdint>
#include <span>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Takes O(m) time for each symbol of `word`. A word that contains kEpsilon is not accepted.
MINLEX_EXPORT bool accepts(const Nfa& nfa, std::span<const Symbol> word);

// These remove the unreachable states, the dead states, or both (trim). The remaining states keep
// their order. They take O(n + m) time.
MINLEX_EXPORT Nfa remove_unreachable(const Nfa& nfa);
MINLEX_EXPORT Nfa remove_dead(const Nfa& nfa);
MINLEX_EXPORT Nfa trim(const Nfa& nfa);
MINLEX_EXPORT Dfa trim(const Dfa& dfa);

// Gives every state an arc on each symbol of the DFA's own alphabet and of `alphabet`. Missing arcs
// lead to a new dead state, which gets the last number. No state is removed.
MINLEX_EXPORT Dfa complete(const Dfa& dfa, std::span<const Symbol> alphabet = {},
                           const Limits& limits = {});

enum class EpsilonRemoval : std::uint8_t {
  // An arc on a symbol and the ε-arcs after it become one arc. Arcs from an initial state also
  // absorb the ε-arcs before the symbol.
  kAfter,
  // An arc on a symbol and the ε-arcs before it become one arc.
  kBefore,
};
// Returns an equivalent automaton without ε-arcs. It adds no state, but each arc may become up to n
// arcs.
MINLEX_EXPORT Nfa remove_epsilon(const Nfa& nfa, EpsilonRemoval variant = EpsilonRemoval::kBefore,
                                 const Limits& limits = {});

// Rabin and Scott's subset construction. The result has up to 2^n states, and is in canonical form.
MINLEX_EXPORT Dfa determinize(const Nfa& nfa, const Limits& limits = {});

// These take O(n + m) time. The result may have ε-arcs or several initial states.
MINLEX_EXPORT Nfa unite(const Nfa& a, const Nfa& b);
MINLEX_EXPORT Nfa concatenate(const Nfa& a, const Nfa& b);
MINLEX_EXPORT Nfa star(const Nfa& nfa);
MINLEX_EXPORT Nfa reverse(const Nfa& nfa);

// These use the product construction, which makes up to one state for each pair of states.
MINLEX_EXPORT Nfa intersect(const Nfa& a, const Nfa& b, const Limits& limits = {});
MINLEX_EXPORT Dfa intersect(const Dfa& a, const Dfa& b, const Limits& limits = {});
MINLEX_EXPORT Dfa unite(const Dfa& a, const Dfa& b, const Limits& limits = {});
MINLEX_EXPORT Dfa subtract(const Dfa& a, const Dfa& b, const Limits& limits = {});
// Determinizes `b` first, which can take exponential time.
MINLEX_EXPORT Nfa subtract(const Nfa& a, const Nfa& b, const Limits& limits = {});
// Determinizes `nfa` and complements it, over its own alphabet together with `alphabet`.
MINLEX_EXPORT Dfa complement(const Nfa& nfa, std::span<const Symbol> alphabet = {},
                             const Limits& limits = {});

// Returns the trie (prefix tree) of `words`. Throws kInvalidArgument if a word contains kEpsilon.
MINLEX_EXPORT Dfa trie(std::span<const Word> words, const Limits& limits = {});

// Knuth, Morris and Pratt's automaton, which accepts the texts that end with `word`. Its alphabet
// is the symbols of `word` and of `alphabet`. In state i, the longest prefix of `word` that ends
// the text read so far has i symbols.
MINLEX_EXPORT Dfa kmp(std::span<const Symbol> word, std::span<const Symbol> alphabet = {},
                      const Limits& limits = {});

}  // namespace minlex::automata
