#include "automata/regex/syntax.h"

namespace minlex::automata {

// From the root down, each node is built between two states. No node adds an arc into the first or
// out of the second, which is what lets alternatives share them.
Nfa thompson(const detail::Syntax& syntax, const Limits& limits) {
  using enum detail::Syntax::Kind;
  Builder builder(limits);
  builder.add_initial(builder.add_state());
  std::vector<std::pair<State, State>> ends{{0, builder.add_state(true)}};
  for (auto node = static_cast<std::uint32_t>(syntax.nodes.size()); node-- > 0;) {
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
  return resolve_assertions(builder.build(), syntax, limits);
}

Nfa thompson(const Regex& regex, const Limits& limits) { return thompson(regex.syntax(), limits); }

}  // namespace minlex::automata
