#pragma once

#include <functional>
#include <span>

#include "minlex/automata/automaton.h"

// All of these give the same automaton for a language: its minimal partial DFA, in canonical form.
// complete() then gives the minimal complete one.
namespace minlex::automata {

// Hopcroft's algorithm, on partial DFAs as Valmari and Lehtinen showed: O(m log n).
MINLEX_EXPORT Dfa minimize(const Dfa& dfa);

// Moore's refinement: up to n rounds of O(m).
MINLEX_EXPORT Dfa minimize_moore(const Dfa& dfa, const Limits& limits = {});
// Its rounds on `dfa` as it is. Each gives the states, grouped by class, and each state's class.
// Classes are numbered from 0 in that order. The last round is the first that is stable.
using OnRound = std::function<void(std::span<const State> states, std::span<const State> class_of)>;
MINLEX_EXPORT void moore_rounds(const Dfa& dfa, const OnRound& on_round, const Limits& limits = {});

// Brzozowski's: reverse and determinize, twice. Exponential at worst, even for a DFA.
MINLEX_EXPORT Dfa minimize_brzozowski(const Nfa& nfa, const Limits& limits = {});

// O(n). Throws kInvalidArgument if words use more than one symbol.
MINLEX_EXPORT Dfa minimize_unary(const Dfa& dfa);

// Revuz's algorithm, by height: O(m). Throws kInvalidArgument for an infinite language.
MINLEX_EXPORT Dfa minimize_revuz(const Dfa& dfa);

// Watson's semi-incremental construction: adds the longest words first, and minimizes below each
// word's end. Linear in the words' total length, so the form that lists a finite language's words
// can be exponential.
MINLEX_EXPORT Dfa build_watson(std::span<const Word> words, const Limits& limits = {});
MINLEX_EXPORT Dfa minimize_watson(const Dfa& dfa, const Limits& limits = {});

}  // namespace minlex::automata
