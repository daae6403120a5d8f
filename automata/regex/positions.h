#pragma once

#include <cstdint>
#include <vector>

#include "automata/regex/syntax.h"
#include "minlex/automata/operations.h"

// What the two constructions without ε share. A position is a node of the kind kSymbols.
namespace minlex::automata {

// By node: whether it matches the empty word.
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

inline Nfa finish_without_epsilon(Builder& builder, const detail::Syntax& syntax,
                                  const Limits& limits) {
  const Nfa nfa = resolve_assertions(builder.build(), syntax, limits);
  return syntax.has_assertions ? remove_epsilon(nfa, EpsilonRemoval::kBefore, limits) : nfa;
}

}  // namespace minlex::automata
