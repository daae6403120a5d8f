#pragma once

#include <cstdint>
#include <vector>

#include "automata/regex/syntax.h"
#include "minlex/automata/operations.h"

// Helpers for the position automaton and the common-follow-set automaton. Their terms are:
//   position    a leaf of the syntax tree that reads a symbol (a node of the kind kSymbols)
//   nullable    said of a node that matches the empty word
//   first set   the positions at which a match of a node can start
//   last set    the positions at which a match of a node can end
//   follow set  the positions that can come directly after a position in a match
namespace minlex::automata {

// Returns, for each node, whether it is nullable.
inline std::vector<bool> nullable_nodes(const detail::Syntax& syntax) {
  using Kind = detail::Syntax::Kind;
  std::vector<bool> nullable(syntax.nodes.size());
  for (std::uint32_t node = 0; node < syntax.nodes.size(); ++node) {
    const Kind kind = syntax.nodes[node].kind;
    if (syntax.nodes[node].is_binary()) {
      const bool left = nullable[syntax.left_child(node)];
      nullable[node] =
          kind == Kind::kUnion ? left || nullable[node - 1] : left && nullable[node - 1];
    } else {
      nullable[node] = kind == Kind::kPlus ? nullable[node - 1] : kind != Kind::kSymbols;
    }
  }
  return nullable;
}

// Builds and trims the automaton, resolves its assertions, and removes the ε-arcs that replace
// them.
inline Nfa finish_without_epsilon(Builder& builder, const detail::Syntax& syntax,
                                  const Limits& limits) {
  const Nfa nfa = resolve_assertions(builder.build(), syntax, limits);
  return syntax.has_assertions ? remove_epsilon(nfa, EpsilonRemoval::kBefore, limits) : nfa;
}

}  // namespace minlex::automata
