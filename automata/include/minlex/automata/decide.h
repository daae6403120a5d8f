#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Returns the canonical form: the reachable states, numbered breadth first with each state's arcs
// taken in order of symbol. Dead states are kept. Takes O(n + m) time.
MINLEX_EXPORT Dfa canonical(const Dfa& dfa);
// Returns whether the reachable parts of `a` and `b` differ only in the numbering of their states.
MINLEX_EXPORT bool are_isomorphic(const Dfa& a, const Dfa& b);

// Returns a shortest word that `a` accepts and `b` does not, or nullopt if a's language is included
// in b's. Ties go to the lexicographically least word. The automata are determinized only as far as
// the search goes.
MINLEX_EXPORT std::optional<Word> find_word_only_in(const Nfa& a, const Nfa& b,
                                                    const Limits& limits = {});
// As find_word_only_in(), but for a word that exactly one of the two accepts. Returns nullopt if
// they are equivalent.
MINLEX_EXPORT std::optional<Word> find_difference(const Nfa& a, const Nfa& b,
                                                  const Limits& limits = {});

// These test whether the language is empty, or finite, in O(n + m) time.
MINLEX_EXPORT bool is_empty(const Nfa& nfa);
MINLEX_EXPORT bool is_finite(const Nfa& nfa);

// A non-negative integer of any size.
struct MINLEX_EXPORT Natural {
  std::string decimal = "0";

  // Returns nullopt if the number does not fit in 64 bits.
  std::optional<std::uint64_t> to_uint64() const noexcept;
  bool operator==(const Natural&) const = default;
};

// Returns the number of accepted words, or nullopt if there are infinitely many.
MINLEX_EXPORT std::optional<Natural> count_words(const Dfa& dfa, const Limits& limits = {});
// Returns the number of accepted words of at most `length` symbols. Takes O(m) additions for each
// length.
MINLEX_EXPORT Natural count_words_up_to(const Dfa& dfa, std::uint64_t length,
                                        const Limits& limits = {});

}  // namespace minlex::automata
