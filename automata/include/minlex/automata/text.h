#pragma once

#include <cstdint>
#include <iosfwd>
#include <span>
#include <string_view>
#include <vector>

#include "minlex/automata/automaton.h"
#include "minlex/automata/spelling.h"

// Automata as text; docs/automata.md has the forms. The readers take UTF-8 with any line ends, and
// throw kBadInput as "NAME:LINE: ...".
namespace minlex::automata {

// An automaton with all the states of a text, and each one's number there. Their order is kept.
struct NumberedNfa {
  Nfa nfa;
  std::vector<std::uint32_t> numbers;
};

// OpenFst's AT&T form of an unweighted acceptor, or of a transducer whose outputs are its inputs.
// `spelling` is for labels that are symbols.
MINLEX_EXPORT NumberedNfa read_att(std::string_view text, std::string_view name = "(text)",
                                   Spelling spelling = Spelling::kBytes);
// The form has one start state, so several initial states get a new one before them.
MINLEX_EXPORT void write_att(const Nfa& nfa, std::ostream& out);

// A right-regular or a left-regular grammar.
MINLEX_EXPORT Nfa read_grammar(std::string_view text, std::string_view name = "(text)",
                               Spelling spelling = Spelling::kBytes);

// With `numbers`, these two show those for the states.
MINLEX_EXPORT void write_dot(const Nfa& nfa, std::ostream& out,
                             Spelling spelling = Spelling::kBytes,
                             std::span<const std::uint32_t> numbers = {});
// Moore's rounds as tables of classes, on the reachable states, made complete by a state N.
MINLEX_EXPORT void write_moore_rounds(const Dfa& dfa, std::ostream& out,
                                      Spelling spelling = Spelling::kBytes,
                                      std::span<const std::uint32_t> numbers = {},
                                      const Limits& limits = {});

}  // namespace minlex::automata
