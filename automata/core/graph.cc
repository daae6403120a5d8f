#include "automata/core/graph.h"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace minlex::automata {
namespace {

constexpr std::size_t kPrefetchDistance = 8;

// Returns the states reachable from those in `queue`. The search is breadth first so that the next
// states are known early, and the memory loads of their arcs can overlap.
template <typename Graph>
StateFlags search_breadth_first(const Graph& graph, State size, std::vector<State> queue) {
  StateFlags seen(size);
  queue.reserve(size);
  for (const State state : queue) seen[state] = 1;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    if (next + kPrefetchDistance < queue.size())
      __builtin_prefetch(graph.arcs(queue[next + kPrefetchDistance]).data());
    for (const Arc& arc : graph.arcs(queue[next])) {
      if (std::exchange(seen[arc.target], 1) == 0) queue.push_back(arc.target);
    }
  }
  return seen;
}

// Returns all states in the order in which a depth-first search finishes them.
std::vector<State> post_order(const Nfa& nfa) {
  std::vector<State> order;
  StateFlags seen(nfa.size());
  std::vector<std::pair<State, std::uint32_t>> path;  // Each state, and how many arcs it has taken.
  for (State root = 0; root < nfa.size(); ++root) {
    if (std::exchange(seen[root], 1) == 0) path.emplace_back(root, 0);
    while (!path.empty()) {
      auto& [state, taken] = path.back();
      if (taken == nfa.arcs(state).size()) {
        order.push_back(state);
        path.pop_back();
      } else if (const State target = nfa.arcs(state)[taken++].target;
                 std::exchange(seen[target], 1) == 0) {
        path.emplace_back(target, 0);
      }
    }
  }
  return order;
}

}  // namespace

IncomingArcs::IncomingArcs(const Nfa& nfa)
    : starts_(std::size_t{nfa.size()} + 1), arcs_(nfa.arc_count()) {
  for (State state = 0; state < nfa.size(); ++state) {
    for (const Arc& arc : nfa.arcs(state)) ++starts_[arc.target];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (State state = nfa.size(); state-- > 0;) {
    for (const Arc& arc : nfa.arcs(state)) arcs_[--starts_[arc.target]] = {arc.symbol, state};
  }
}

StateFlags reachable_states(const Nfa& nfa) {
  return search_breadth_first(nfa, nfa.size(), {nfa.initial().begin(), nfa.initial().end()});
}

StateFlags live_states(const Nfa& nfa, const IncomingArcs& incoming) {
  std::vector<State> finals;
  for (State state = 0; state < nfa.size(); ++state) {
    if (nfa.is_final(state)) finals.push_back(state);
  }
  return search_breadth_first(incoming, nfa.size(), std::move(finals));
}

Nfa restrict_to(const Nfa& nfa, const StateFlags& keep) {
  assert(keep.size() == nfa.size());
  if (std::ranges::find(keep, 0) == keep.end()) return nfa;
  std::vector<State> numbers(nfa.size());
  std::exclusive_scan(keep.begin(), keep.end(), numbers.begin(), State{0});
  detail::Rows rows;
  for (State state = 0; state < nfa.size(); ++state) {
    if (keep[state] == 0) continue;
    for (const Arc& arc : nfa.arcs(state)) {
      if (keep[arc.target] != 0) rows.arcs.push_back({arc.symbol, numbers[arc.target]});
    }
    rows.end_state(nfa.is_final(state));
  }
  for (const State state : nfa.initial()) {
    if (keep[state] != 0) rows.initial.push_back(numbers[state]);
  }
  return Nfa(std::move(rows));
}

std::optional<std::vector<State>> topological_order(const Nfa& nfa) {
  std::vector<std::uint32_t> arcs_into(nfa.size());
  for (State state = 0; state < nfa.size(); ++state) {
    for (const Arc& arc : nfa.arcs(state)) ++arcs_into[arc.target];
  }
  std::vector<State> order;
  order.reserve(nfa.size());
  for (State state = 0; state < nfa.size(); ++state) {
    if (arcs_into[state] == 0) order.push_back(state);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Arc& arc : nfa.arcs(order[next])) {
      if (--arcs_into[arc.target] == 0) order.push_back(arc.target);
    }
  }
  if (order.size() != nfa.size()) return std::nullopt;
  return order;
}

// Kosaraju's algorithm. Taken in reverse post-order, each state that has no component yet is the
// root of a new one, which holds the unassigned states that can reach the root.
std::vector<State> strong_components(const Nfa& nfa) {
  const IncomingArcs incoming(nfa);
  std::vector<State> components(nfa.size(), kNone);
  std::vector<State> pending;
  for (std::vector<State> order = post_order(nfa); !order.empty(); order.pop_back()) {
    const State root = order.back();
    for (pending.push_back(root); !pending.empty();) {
      const State state = pending.back();
      pending.pop_back();
      if (components[state] != kNone) continue;
      components[state] = root;
      for (const Arc& arc : incoming.arcs(state)) pending.push_back(arc.target);
    }
  }
  return components;
}

Dfa canonical_quotient(const Dfa& dfa, std::span<const State> class_of) {
  assert(class_of.size() == dfa.size());
  if (dfa.start() == kNone || class_of[dfa.start()] == kNone) return {};
  detail::Rows rows;
  rows.initial = {0};
  std::vector<State> numbers(dfa.size(), kNone);
  std::vector<State> representatives{dfa.start()};
  numbers[class_of[dfa.start()]] = 0;
  for (std::size_t next = 0; next < representatives.size(); ++next) {
    for (const Arc& arc : dfa.arcs(representatives[next])) {
      if (class_of[arc.target] == kNone) continue;
      assert(class_of[arc.target] < numbers.size());
      State& number = numbers[class_of[arc.target]];
      if (number == kNone) {
        number = static_cast<State>(representatives.size());
        representatives.push_back(arc.target);
      }
      rows.arcs.push_back({arc.symbol, number});
    }
    rows.end_state(dfa.is_final(representatives[next]));
  }
  return Dfa(std::move(rows));
}

}  // namespace minlex::automata
