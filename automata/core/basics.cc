// Basic operations: testing a word, trimming, completing, and removing ε-arcs.

#include <cassert>

#include "automata/core/closure.h"
#include "automata/core/graph.h"
#include "automata/core/meter.h"
#include "automata/internal/alphabet.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {

bool accepts(const Nfa& nfa, std::span<const Symbol> word) {
  Closure closure(nfa);
  std::vector<State> states(nfa.initial().begin(), nfa.initial().end());
  std::vector<State> targets;
  closure.extend(states);
  for (const Symbol symbol : word) {
    if (symbol == kEpsilon) return false;
    follow(nfa, states, symbol, targets);
    closure.extend(targets);
    states.swap(targets);
  }
  return any_final(nfa, states);
}

Nfa remove_unreachable(const Nfa& nfa) { return restrict_to(nfa, reachable_states(nfa)); }

Nfa remove_dead(const Nfa& nfa) {
  const StateFlags live = live_states(nfa, IncomingArcs(nfa));
  return restrict_to(nfa, live);
}

Nfa trim(const Nfa& nfa) { return remove_dead(remove_unreachable(nfa)); }

Dfa trim(const Dfa& dfa) { return Dfa(trim(static_cast<const Nfa&>(dfa))); }

Dfa complete(const Dfa& dfa, std::span<const Symbol> alphabet, const Limits& limits) {
  const std::vector<Symbol> symbols = merge_alphabets(dfa.alphabet(), alphabet);
  const State sink = dfa.size();
  if (dfa.start() != kNone && dfa.arc_count() == sink * symbols.size()) return dfa;
  const std::uint64_t arc_count =
      std::min<std::uint64_t>((sink + 1UL) * symbols.size(), 1UL << 60U);
  check_size(limits, "completing", sink + 1UL, arc_count * sizeof(Arc));
  detail::Rows rows;
  rows.initial = {std::min(dfa.start(), sink)};
  for (State state = 0; state <= sink; ++state) {
    std::span<const Arc> unmatched = state == sink ? std::span<const Arc>() : dfa.arcs(state);
    for (const Symbol symbol : symbols) {
      const bool is_present = !unmatched.empty() && unmatched.front().symbol == symbol;
      rows.arcs.push_back({symbol, is_present ? unmatched.front().target : sink});
      if (is_present) unmatched = unmatched.subspan(1);
    }
    assert(unmatched.empty());
    rows.end_state(state != sink && dfa.is_final(state));
  }
  return Dfa(std::move(rows));
}

Nfa remove_epsilon(const Nfa& nfa, EpsilonRemoval variant, const Limits& limits) {
  const Nfa input = trim(nfa);
  if (!input.has_epsilon()) return input;
  const bool is_after = variant == EpsilonRemoval::kAfter;
  Closure closure(input);
  Builder builder(limits);
  builder.add_states(input.size());
  std::vector<State> sources;
  std::vector<State> targets;
  // Visit only the states that are reachable in the result, since the ε-closure of each may hold
  // all n states. The initial states come first in the queue.
  std::vector<State> queue(input.initial().begin(), input.initial().end());
  StateFlags is_queued(input.size());
  for (const State state : queue) {
    builder.add_initial(state);
    is_queued[state] = 1;
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    sources = {queue[next]};
    if (!is_after || next < input.initial().size()) spend(limits, closure.extend(sources));
    if (any_final(input, sources)) builder.set_final(queue[next]);
    for (const State source : sources) {
      for (const Arc& arc : input.arcs(source)) {
        if (arc.symbol == kEpsilon) continue;
        targets = {arc.target};
        if (is_after) spend(limits, closure.extend(targets));
        for (const State target : targets) {
          builder.add_arc(queue[next], arc.symbol, target);
          if (std::exchange(is_queued[target], 1) == 0) queue.push_back(target);
        }
      }
    }
  }
  return trim(builder.build());
}

}  // namespace minlex::automata
