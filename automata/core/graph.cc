#include "automata/core/graph.h"

#include <algorithm>
#include <numeric>

namespace minlex::automata {
namespace {

constexpr std::size_t kAhead = 8;

// Breadth first, so that the loads of one state's arcs do not wait for the last state's.
template <typename Graph>
StateFlags flood(const Graph& graph, State size, std::vector<State> queue) {
  StateFlags seen(size);
  queue.reserve(size);
  for (const State state : queue) seen[state] = 1;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    if (next + kAhead < queue.size()) __builtin_prefetch(graph.arcs(queue[next + kAhead]).data());
    for (const Arc& arc : graph.arcs(queue[next])) {
      if (std::exchange(seen[arc.target], 1) == 0) queue.push_back(arc.target);
    }
  }
  return seen;
}

std::vector<State> post_order(const Nfa& nfa) {
  std::vector<State> order;
  StateFlags seen(nfa.size());
  std::vector<std::pair<State, std::uint32_t>> path;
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
  return flood(nfa, nfa.size(), {nfa.initial().begin(), nfa.initial().end()});
}

StateFlags live_states(const Nfa& nfa, const IncomingArcs& incoming) {
  std::vector<State> finals;
  for (State state = 0; state < nfa.size(); ++state) {
    if (nfa.is_final(state)) finals.push_back(state);
  }
  return flood(incoming, nfa.size(), std::move(finals));
}

Nfa restrict_to(const Nfa& nfa, const StateFlags& keep) {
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

// Kosaraju's two searches.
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
  if (dfa.start() == kNone || class_of[dfa.start()] == kNone) return {};
  detail::Rows rows;
  rows.initial = {0};
  std::vector<State> numbers(dfa.size(), kNone);
  std::vector<State> members{dfa.start()};
  numbers[class_of[dfa.start()]] = 0;
  for (std::size_t next = 0; next < members.size(); ++next) {
    for (const Arc& arc : dfa.arcs(members[next])) {
      if (class_of[arc.target] == kNone) continue;
      State& number = numbers[class_of[arc.target]];
      if (number == kNone) {
        number = static_cast<State>(members.size());
        members.push_back(arc.target);
      }
      rows.arcs.push_back({arc.symbol, number});
    }
    rows.end_state(dfa.is_final(members[next]));
  }
  return Dfa(std::move(rows));
}

}  // namespace minlex::automata
