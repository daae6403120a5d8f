// Glushkov's position automaton; positions.h defines the terms. It has a start state and one state
// for each position, and an arc leads from each position to every member of its follow set. One
// bottom-up pass computes the first and last sets, and adds arcs at each concatenation and loop. As
// in Brüggemann-Klein's star normal form, arcs that an enclosing loop will add are skipped. Each
// arc is thus added once, and the time is linear in the size of the tree and the O(n²) arcs.

#include <cassert>

#include "automata/regex/positions.h"

namespace minlex::automata {
namespace {

using detail::Syntax;

// Holds the first sets, or the last sets, of all nodes. A set is a segment of a linked list of
// states, so uniting two sets takes constant time and leaves both of them valid.
class StateLists {
 public:
  struct Set {
    State head = kNone;
    State tail = kNone;
  };

  explicit StateLists(std::size_t states) : next_(states) {}

  Set join(Set a, Set b) {
    if (a.head == kNone || b.head == kNone) return a.head == kNone ? b : a;
    assert(a.tail < b.head);  // States are numbered from left to right.
    next_[a.tail] = b.head;
    return {a.head, b.tail};
  }

  void for_each(Set set, const auto& visit) const {
    for (State state = set.head; state != kNone; state = state == set.tail ? kNone : next_[state])
      visit(state);
  }

 private:
  std::vector<State> next_;
};

// Returns, for each node, whether an enclosing loop adds an arc from each of the node's last
// positions to each of its first positions. Such a node leaves those arcs to the loop.
std::vector<bool> looped_nodes(const Syntax& syntax, const std::vector<bool>& nullable) {
  std::vector<bool> looped(syntax.nodes.size());
  for (auto node = static_cast<std::uint32_t>(syntax.nodes.size()); node-- > 0;) {
    const Syntax::Node& parent = syntax.nodes[node];
    if (parent.is_binary()) {
      const std::uint32_t left = syntax.left_child(node);
      const bool is_union = parent.kind == Syntax::Kind::kUnion;
      looped[left] = looped[node] && (is_union || nullable[node - 1]);
      looped[node - 1] = looped[node] && (is_union || nullable[left]);
    } else if (parent.size > 1) {
      looped[node - 1] = looped[node] || parent.is_loop();
    }
  }
  return looped;
}

}  // namespace

Nfa position_automaton(const Regex& regex, const Limits& limits) {
  const Syntax& syntax = regex.syntax();
  const std::vector<bool> nullable = nullable_nodes(syntax);
  const std::vector<bool> looped = looped_nodes(syntax, nullable);
  Builder builder(limits);
  builder.add_initial(builder.add_state(nullable.back()));
  std::vector<std::uint32_t> node_of(1);  // The position of each state but the start state.
  StateLists firsts(syntax.nodes.size() + 1);
  StateLists lasts(syntax.nodes.size() + 1);
  const auto connect = [&](StateLists::Set sources, StateLists::Set targets) {
    if (targets.head == kNone) return;
    lasts.for_each(sources, [&](State source) {
      firsts.for_each(targets, [&](State target) {
        syntax.add_arcs(builder, source, node_of[target], target);
      });
    });
  };

  struct Ends {
    StateLists::Set first;
    StateLists::Set last;
  };
  std::vector<Ends> stack;
  for (std::uint32_t node = 0; node < syntax.nodes.size(); ++node) {
    const Syntax::Node& own = syntax.nodes[node];
    if (own.size == 1) {
      const State state = own.range_count == 0 ? kNone : builder.add_state();
      if (state != kNone) node_of.push_back(node);
      stack.push_back({{state, state}, {state, state}});
    } else if (own.is_binary()) {
      assert(stack.size() >= 2);
      const Ends right = stack.back();
      stack.pop_back();
      Ends& left = stack.back();
      const bool is_union = own.kind == Syntax::Kind::kUnion;
      if (!is_union && !(looped[node] && nullable[node])) connect(left.last, right.first);
      if (is_union || nullable[syntax.left_child(node)])
        left.first = firsts.join(left.first, right.first);
      left.last = is_union || nullable[node - 1] ? lasts.join(left.last, right.last) : right.last;
    } else if (own.is_loop() && !looped[node]) {
      connect(stack.back().last, stack.back().first);
    }
  }
  assert(stack.size() == 1);
  connect({0, 0}, stack.back().first);
  lasts.for_each(stack.back().last, [&](State state) { builder.set_final(state); });
  return finish_without_epsilon(builder, syntax, limits);
}

}  // namespace minlex::automata
