#pragma once

#include <cstdint>
#include <iosfwd>
#include <span>
#include <string_view>
#include <vector>

#include "minlex/automata/automaton.h"
#include "minlex/automata/spelling.h"

// Reading and writing automata as text; docs/automata.md describes the formats. The readers take
// UTF-8 with LF, CR LF or CR line ends. They throw kBadInput with a message that starts "NAME:LINE:
// ".
namespace minlex::automata {

// An automaton that has every state of the text it was read from. numbers[s] is the number that
// state s had in the text, and these numbers increase with s.
struct NumberedNfa {
  Nfa nfa;
  std::vector<std::uint32_t> numbers;
};

// Reads OpenFst's AT&T format for an unweighted acceptor, or for a transducer whose outputs equal
// its inputs. `spelling` applies to labels that are written as text and not as numbers.
MINLEX_EXPORT NumberedNfa read_att(std::string_view text, std::string_view name = "(text)",
                                   Spelling spelling = Spelling::kBytes);
// The format allows one start state, so several initial states are written as a new start state
// with an ε-arc to each.
MINLEX_EXPORT void write_att(const Nfa& nfa, std::ostream& out);

// Reads a right-regular or a left-regular grammar.
MINLEX_EXPORT Nfa read_grammar(std::string_view text, std::string_view name = "(text)",
                               Spelling spelling = Spelling::kBytes);

// Writes the automaton in Graphviz's DOT language. Unless `numbers` is empty, state s is shown as
// numbers[s].
MINLEX_EXPORT void write_dot(const Nfa& nfa, std::ostream& out,
                             Spelling spelling = Spelling::kBytes,
                             std::span<const std::uint32_t> numbers = {});
// Writes a table of the classes after each round of Moore's refinement. It uses the reachable
// states, and if arcs are missing it adds a dead state named N. `numbers` is as for write_dot().
MINLEX_EXPORT void write_moore_rounds(const Dfa& dfa, std::ostream& out,
                                      Spelling spelling = Spelling::kBytes,
                                      std::span<const std::uint32_t> numbers = {},
                                      const Limits& limits = {});

}  // namespace minlex::automata
