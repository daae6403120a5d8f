#include "minlex/automata/decide.h"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "automata/core/graph.h"
#include "automata/determinize/subsets.h"
#include "automata/internal/side_by_side.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// Returns the least of the shortest words that only `a` accepts, or that only one of the two
// accepts if `may_be_only_in_b` is set.
//
// It runs the subset construction on the disjoint union of `a` and `b`, so a subset holds the
// states of both after one word. The search is breadth first and stops at the first subset in which
// the two disagree. At worst it visits exponentially many subsets.
std::optional<Word> find_word(const Nfa& a, const Nfa& b, bool may_be_only_in_b,
                              const Limits& limits) {
  Builder builder;
  append_copy(builder, trim(a));
  const State first_of_b = append_copy(builder, trim(b));
  const Nfa both = builder.build();
  Subsets subsets(both, limits);
  // For each subset, the arc by which it was first reached, with the arc's source in `target`.
  std::vector<Arc> parents{{kEpsilon, kNone}};
  std::vector<Arc> arcs;
  for (State subset = 0; subset < subsets.size(); ++subset) {
    assert(parents.size() == subsets.size());
    const std::span<const State> states = subsets[subset];
    const std::size_t count_in_a = std::ranges::lower_bound(states, first_of_b) - states.begin();
    if (count_in_a == 0 && !may_be_only_in_b) continue;
    const bool in_a = any_final(both, states.first(count_in_a));
    if (in_a != any_final(both, states.subspan(count_in_a)) && (in_a || may_be_only_in_b)) {
      Word word;
      for (State at = subset; at != 0; at = parents[at].target) word.push_back(parents[at].symbol);
      std::ranges::reverse(word);
      return word;
    }
    arcs.clear();
    subsets.expand(subset, arcs, bytes_of(parents));
    for (const Arc& arc : arcs) {
      if (arc.target == parents.size()) parents.push_back({arc.symbol, subset});
    }
  }
  return std::nullopt;
}

}  // namespace

Dfa canonical(const Dfa& dfa) {
  std::vector<State> identity(dfa.size());
  std::iota(identity.begin(), identity.end(), 0);
  return canonical_quotient(dfa, identity);
}

bool are_isomorphic(const Dfa& a, const Dfa& b) { return canonical(a) == canonical(b); }

std::optional<Word> find_word_only_in(const Nfa& a, const Nfa& b, const Limits& limits) {
  return find_word(a, b, false, limits);
}

std::optional<Word> find_difference(const Nfa& a, const Nfa& b, const Limits& limits) {
  return find_word(a, b, true, limits);
}

bool is_empty(const Nfa& nfa) { return trim(nfa).size() == 0; }

// The language is infinite exactly if the trimmed automaton has a cycle that reads a symbol. A
// cycle of ε-arcs alone adds no word.
bool is_finite(const Nfa& nfa) {
  const Nfa trimmed = trim(nfa);
  const std::vector<State> components = strong_components(trimmed);
  for (State state = 0; state < trimmed.size(); ++state) {
    for (const Arc& arc : trimmed.arcs(state)) {
      if (arc.symbol != kEpsilon && components[arc.target] == components[state]) return false;
    }
  }
  return true;
}

}  // namespace minlex::automata
