#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "minlex/automata/automaton.h"
#include "minlex/automata/spelling.h"

// Regular expressions. A pattern always describes whole words. Below, n is its number of
// positions: of symbols and classes of symbols, once repeats and UTF-8 are written out.
namespace minlex::automata {

namespace detail {
struct Syntax;
}

enum class Notation : std::uint8_t {
  kRe2,
  kTextbook,  // + for union, * for star, ε and ∅. Spaces are ignored.
};

struct RegexOptions {
  Notation notation = Notation::kRe2;
  Spelling spelling = Spelling::kBytes;
  // Reads a letter and its accents in NFC, however they were typed. Escapes stay as they are.
  bool normalizes = false;
};

// A parsed pattern. It is immutable, and cheap to copy.
class MINLEX_EXPORT Regex {
 public:
  // Throws kBadInput, with the column, for what is malformed or not supported.
  explicit Regex(std::string_view pattern, const RegexOptions& options = {},
                 const Limits& limits = {});

  const detail::Syntax& syntax() const noexcept { return *syntax_; }

 private:
  std::shared_ptr<const detail::Syntax> syntax_;
};

// Anchors and word boundaries may multiply the states of each of these by a small factor.

// Thompson's: O(n) states and arcs, with ε. Alternatives share their first and last state.
MINLEX_EXPORT Nfa thompson(const Regex& regex, const Limits& limits = {});

// Glushkov's: n + 1 states and no ε. With Brüggemann-Klein's star normal form, its time is linear
// in its arcs, which are O(n²).
MINLEX_EXPORT Nfa position_automaton(const Regex& regex, const Limits& limits = {});

// Hromkovič, Seibert and Wilke's: no ε, at most 6n - 2 states, and O(n log² n) arcs.
MINLEX_EXPORT Nfa common_follow_sets(const Regex& regex, const Limits& limits = {});

// McNaughton and Yamada's recurrence R(i, j, k). The result may be exponentially long, and parses
// with the same options. Throws kBadInput if the symbols do not spell text.
MINLEX_EXPORT std::string to_regex(const Nfa& nfa, const RegexOptions& options = {},
                                   const Limits& limits = {});

}  // namespace minlex::automata
