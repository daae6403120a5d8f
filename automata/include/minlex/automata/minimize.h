#pragma once

#include <functional>
#include <span>

#include "minlex/automata/automaton.h"

// Every algorithm here returns the same automaton for a given language: its minimal partial DFA, in
// the form that canonical() gives. Pass that to complete() to get the minimal complete DFA.
namespace minlex::automata {

// Hopcroft's algorithm, as Valmari and Lehtinen adapted it to partial DFAs. Takes O(m log n) time.
MINLEX_EXPORT Dfa minimize(const Dfa& dfa);

// Moore's partition refinement. Takes up to n rounds of O(m) time each.
MINLEX_EXPORT Dfa minimize_moore(const Dfa& dfa, const Limits& limits = {});
// moore_rounds() runs the refinement on `dfa` without trimming or completing it, and calls
// `on_round` after each round with the states, grouped by class, and the class of each state.
// Classes are numbered from 0 in the order of the groups. The last call has the first partition
// that another round would not change.
using OnRound = std::function<void(std::span<const State> states, std::span<const State> class_of)>;
MINLEX_EXPORT void moore_rounds(const Dfa& dfa, const OnRound& on_round, const Limits& limits = {});

// Brzozowski's algorithm: reverses and determinizes, twice. Takes exponential time at worst, even
// for a DFA.
MINLEX_EXPORT Dfa minimize_brzozowski(const Nfa& nfa, const Limits& limits = {});

// Minimizes a DFA over a single symbol in O(n) time. Throws kInvalidArgument if the accepted words
// use more than one symbol.
MINLEX_EXPORT Dfa minimize_unary(const Dfa& dfa);

// Revuz's algorithm for acyclic DFAs. Takes O(m) time. Throws kInvalidArgument if the language is
// infinite.
MINLEX_EXPORT Dfa minimize_revuz(const Dfa& dfa);

// Watson's semi-incremental construction: adds the longest words first, and after each word
// minimizes the part below its end. Takes time linear in the total length of the words.
MINLEX_EXPORT Dfa build_watson(std::span<const Word> words, const Limits& limits = {});
// Lists the words of `dfa` and passes them to build_watson(), which can take exponential time.
// Throws kInvalidArgument if the language is infinite.
MINLEX_EXPORT Dfa minimize_watson(const Dfa& dfa, const Limits& limits = {});

}  // namespace minlex::automata
