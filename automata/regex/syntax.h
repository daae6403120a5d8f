#pragma once

#include <bitset>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "automata/regex/character_set.h"
#include "minlex/automata/regex.h"

namespace minlex::automata {

// The zero-width assertions. Each is a symbol above all characters, and labels arcs like any other
// symbol until resolve_assertions() removes it.
enum class Assertion : Symbol {  // NOLINT(performance-enum-size): they are symbols.
  kTextStart = 0x200000,
  kTextEnd,
  kLineStart,
  kLineEnd,
  kWordBoundary,
  kNoWordBoundary,
};

namespace detail {

// A pattern's syntax tree, stored in postfix order: a node's only or right child comes just before
// it, and the root is last. A leaf is kEmpty, which matches the empty word, or kSymbols, which
// matches one symbol from a set.
struct Syntax {
  enum class Kind : std::uint8_t {
    kEmpty,
    kSymbols,
    kConcatenation,
    kUnion,
    kStar,
    kPlus,
    kOptional
  };
  struct Node {
    Kind kind = Kind::kEmpty;
    std::uint32_t size = 1;  // The number of nodes in its subtree, including itself.
    // For kSymbols, the node's slice of `ranges`. A node with no ranges matches nothing.
    std::uint32_t first_range = 0;
    std::uint32_t range_count = 0;

    bool is_binary() const noexcept { return kind == Kind::kConcatenation || kind == Kind::kUnion; }
    bool is_loop() const noexcept { return kind == Kind::kStar || kind == Kind::kPlus; }
  };

  std::vector<Node> nodes;
  std::vector<Range> ranges;  // The symbols of all kSymbols nodes.
  Spelling spelling = Spelling::kBytes;
  bool has_assertions = false;
  // The bytes that add_arcs() skips, because another byte of their class stands for them in a
  // LazyDfa.
  std::bitset<256> is_left_out;

  std::uint32_t left_child(std::uint32_t node) const noexcept {
    return node - 1 - nodes[node - 1].size;
  }
  std::span<const Range> symbols(std::uint32_t node) const noexcept {
    return std::span(ranges).subspan(nodes[node].first_range, nodes[node].range_count);
  }
  // Adds an arc from `source` to `target` on each symbol of `node`.
  void add_arcs(Builder& builder, State source, std::uint32_t node, State target) const {
    for (const Range& range : symbols(node)) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
        if (symbol >= is_left_out.size() || !is_left_out[symbol])
          builder.add_arc(source, symbol, target);
      }
    }
  }
};

}  // namespace detail

// Builds a Syntax as a stack machine does: operands push a tree, and operators combine the trees on
// top of the stack.
class SyntaxBuilder {
 public:
  using Kind = detail::Syntax::Kind;

  SyntaxBuilder(Spelling spelling, const Limits& limits) : limits_(limits) {
    syntax_.spelling = spelling;
  }

  void push_characters(const CharacterSet& set);
  void push_any_byte();
  void push_assertion(Assertion assertion);
  // Replaces the top tree, or the top two for a binary operator, with a node of this kind above
  // them. kEmpty has no operand, and just pushes a leaf. `kind` must not be kSymbols.
  void apply(Kind kind);
  // Replaces the top tree with `least` to `most` repetitions of it. If `most` is nullopt, there is
  // no upper bound.
  void repeat(std::uint32_t least, std::optional<std::uint32_t> most);

  Spelling spelling() const noexcept { return syntax_.spelling; }
  // Requires that exactly one tree is on the stack.
  detail::Syntax finish() {
    assert(!syntax_.nodes.empty() && syntax_.nodes.back().size == syntax_.nodes.size());
    return std::move(syntax_);
  }

 private:
  void push(detail::Syntax::Node node);
  void push_symbols(std::span<const Range> values);
  void push_utf8(std::span<const Range> characters);

  detail::Syntax syntax_;
  Limits limits_;
};

// Returns an equivalent trimmed automaton in which the arcs on assertions have become ε-arcs.
Nfa resolve_assertions(const Nfa& nfa, const detail::Syntax& syntax, const Limits& limits);

Nfa thompson(const detail::Syntax& syntax, const Limits& limits);

}  // namespace minlex::automata
