#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "automata/regex/character_set.h"
#include "minlex/automata/regex.h"

namespace minlex::automata {

// Each stands in an automaton as a symbol of its own, until resolve_assertions().
enum class Assertion : Symbol {  // NOLINT(performance-enum-size): they are symbols.
  kTextStart = 0x200000,
  kTextEnd,
  kLineStart,
  kLineEnd,
  kWordBoundary,
  kNoWordBoundary,
};

namespace detail {

// A pattern's tree, in postfix order: a node's last child is just before it, and the root is last.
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
    std::uint32_t size = 1;  // Of its subtree.
    // For kSymbols, a part of `ranges`. With none, it is the empty language.
    std::uint32_t first_range = 0;
    std::uint32_t range_count = 0;

    bool is_binary() const noexcept { return kind == Kind::kConcatenation || kind == Kind::kUnion; }
    bool is_loop() const noexcept { return kind == Kind::kStar || kind == Kind::kPlus; }
  };

  std::vector<Node> nodes;
  std::vector<Range> ranges;  // Of symbols.
  Spelling spelling = Spelling::kBytes;
  bool has_assertions = false;
  std::bitset<256> is_left_out;  // Symbols that get no arcs, because others stand for them.

  std::uint32_t left_child(std::uint32_t node) const noexcept {
    return node - 1 - nodes[node - 1].size;
  }
  std::span<const Range> symbols(std::uint32_t node) const noexcept {
    return std::span(ranges).subspan(nodes[node].first_range, nodes[node].range_count);
  }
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

// A stack of trees, which operators join.
class SyntaxBuilder {
 public:
  using Kind = detail::Syntax::Kind;

  SyntaxBuilder(Spelling spelling, const Limits& limits) : limits_(limits) {
    syntax_.spelling = spelling;
  }

  void push_characters(const CharacterSet& set);
  void push_any_byte();
  void push_assertion(Assertion assertion);
  // kEmpty pushes, and the others replace their operands.
  void apply(Kind kind);
  // With no `most`, any number.
  void repeat(std::uint32_t least, std::optional<std::uint32_t> most);

  Spelling spelling() const noexcept { return syntax_.spelling; }
  detail::Syntax finish() { return std::move(syntax_); }

 private:
  void push(detail::Syntax::Node node);
  void push_symbols(std::span<const Range> values);
  void push_utf8(std::span<const Range> characters);

  detail::Syntax syntax_;
  Limits limits_;
};

// Trims, and replaces the assertions' symbols with states that know what came before.
Nfa resolve_assertions(const Nfa& nfa, const detail::Syntax& syntax, const Limits& limits);

Nfa thompson(const detail::Syntax& syntax, const Limits& limits);

}  // namespace minlex::automata
