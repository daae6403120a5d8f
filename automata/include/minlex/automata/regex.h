#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "minlex/automata/automaton.h"
#include "minlex/automata/spelling.h"

// Regular expressions. A pattern always matches whole words. In this file, n is the number of
// positions in the pattern: its occurrences of symbols and of classes of symbols, after counted
// repeats and UTF-8 sequences have been expanded.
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
  // If set, each letter of the pattern is normalized to NFC together with its combining marks.
  // Characters written as escapes are not normalized.
  bool normalizes = false;
};

// A parsed pattern. It is immutable, and cheap to copy.
class MINLEX_EXPORT Regex {
 public:
  // Throws kBadInput if the pattern is malformed or not supported. The message gives the column.
  explicit Regex(std::string_view pattern, const RegexOptions& options = {},
                 const Limits& limits = {});

  const detail::Syntax& syntax() const noexcept { return *syntax_; }

 private:
  std::shared_ptr<const detail::Syntax> syntax_;
};

// In each of the three constructions below, anchors and word boundaries may multiply the number of
// states by a small factor.

// Thompson's construction, which gives O(n) states and arcs, including ε-arcs. The alternatives of
// a union share their first and last state.
MINLEX_EXPORT Nfa thompson(const Regex& regex, const Limits& limits = {});

// Glushkov's construction, which gives n + 1 states, O(n²) arcs and no ε-arcs. By using
// Brüggemann-Klein's star normal form, it takes time linear in the number of arcs.
MINLEX_EXPORT Nfa position_automaton(const Regex& regex, const Limits& limits = {});

// Hromkovič, Seibert and Wilke's construction, which gives at most 6n - 2 states, O(n log² n) arcs
// and no ε-arcs.
MINLEX_EXPORT Nfa common_follow_sets(const Regex& regex, const Limits& limits = {});

// Returns a pattern for the language of `nfa`, by McNaughton and Yamada's recurrence R(i, j, k).
// The pattern may be exponentially long, and Regex parses it given the same options. Throws
// kBadInput if the symbols do not spell text in options.spelling.
MINLEX_EXPORT std::string to_regex(const Nfa& nfa, const RegexOptions& options = {},
                                   const Limits& limits = {});

}  // namespace minlex::automata
