// Thompson's construction, from the root of the syntax tree down. Each node is built between two
// given states, `from` and `to`, and adds no arc into its `from` or out of its `to`. A loop keeps
// this rule by putting its body between two new states. The alternatives of a union can therefore
// share both states. A node adds at most two states, so the number of states is linear in the size
// of the tree.

#include <cassert>

#include "automata/regex/syntax.h"

namespace minlex::automata {

Nfa thompson(const detail::Syntax& syntax, const Limits& limits) {
  using enum detail::Syntax::Kind;
  Builder builder(limits);
  builder.add_initial(builder.add_state());
  // The states `from` and `to` of the subtrees still to be built, with the next subtree on top.
  std::vector<std::pair<State, State>> ends{{0, builder.add_state(true)}};
  for (auto node = static_cast<std::uint32_t>(syntax.nodes.size()); node-- > 0;) {
    assert(!ends.empty());
    const auto [from, to] = ends.back();
    ends.pop_back();
    const auto kind = syntax.nodes[node].kind;
    if (kind == kEmpty || kind == kOptional || kind == kStar) {
      builder.add_arc(from, kEpsilon, to);
    }
    if (kind == kSymbols) {
      syntax.add_arcs(builder, from, node, to);
    } else if (kind == kConcatenation) {
      const State middle = builder.add_state();
      ends.insert(ends.end(), {{from, middle}, {middle, to}});
    } else if (syntax.nodes[node].is_loop()) {
      const State entry = builder.add_states(2);
      builder.add_arc(from, kEpsilon, entry);
      builder.add_arc(entry + 1, kEpsilon, entry);
      builder.add_arc(entry + 1, kEpsilon, to);
      ends.emplace_back(entry, entry + 1);
    } else if (kind != kEmpty) {
      ends.insert(ends.end(), kind == kUnion ? 2 : 1, {from, to});
    }
  }
  assert(ends.empty());
  return resolve_assertions(builder.build(), syntax, limits);
}

Nfa thompson(const Regex& regex, const Limits& limits) { return thompson(regex.syntax(), limits); }

}  // namespace minlex::automata
