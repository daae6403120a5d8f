#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "minlex/automata/automaton.h"

namespace minlex::automata {

// Numbers the reachable states breadth first, taking arcs by symbol. Dead states stay. O(n + m).
MINLEX_EXPORT Dfa canonical(const Dfa& dfa);
// Whether the reachable parts differ only in their states' numbers.
MINLEX_EXPORT bool are_isomorphic(const Dfa& a, const Dfa& b);

// The shortest word, and of those the least, that `a` accepts and `b` does not: nothing if a's
// language is included in b's. It determinizes only as far as it must.
MINLEX_EXPORT std::optional<Word> find_word_only_in(const Nfa& a, const Nfa& b,
                                                    const Limits& limits = {});
// The same for a word that just one of them accepts: nothing if they are equivalent.
MINLEX_EXPORT std::optional<Word> find_difference(const Nfa& a, const Nfa& b,
                                                  const Limits& limits = {});

// Of the language. O(n + m).
MINLEX_EXPORT bool is_empty(const Nfa& nfa);
MINLEX_EXPORT bool is_finite(const Nfa& nfa);

// A whole number of any size.
struct MINLEX_EXPORT Natural {
  std::string decimal = "0";

  // Nothing if it does not fit.
  std::optional<std::uint64_t> to_uint64() const noexcept;
  bool operator==(const Natural&) const = default;
};

// Nothing if there are infinitely many.
MINLEX_EXPORT std::optional<Natural> count_words(const Dfa& dfa, const Limits& limits = {});
// O(m) additions for each length.
MINLEX_EXPORT Natural count_words_up_to(const Dfa& dfa, std::uint64_t length,
                                        const Limits& limits = {});

}  // namespace minlex::automata
