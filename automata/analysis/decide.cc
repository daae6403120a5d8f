#include "minlex/automata/decide.h"

#include <algorithm>
#include <numeric>

#include "automata/core/graph.h"
#include "automata/determinize/subsets.h"
#include "automata/internal/side_by_side.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

// Searches the subsets of both automata side by side, breadth first.
std::optional<Word> find_word(const Nfa& a, const Nfa& b, bool may_be_only_in_b,
                              const Limits& limits) {
  Builder builder;
  append_copy(builder, trim(a));
  const State first_of_b = append_copy(builder, trim(b));
  const Nfa both = builder.build();
  Subsets subsets(both, limits);
  std::vector<Arc> ways_in{{kEpsilon, kNone}};  // By subset, with the source as the target.
  std::vector<Arc> arcs;
  for (State subset = 0; subset < subsets.size(); ++subset) {
    const std::span<const State> states = subsets[subset];
    const std::size_t of_a = std::ranges::lower_bound(states, first_of_b) - states.begin();
    if (of_a == 0 && !may_be_only_in_b) continue;
    const bool in_a = any_final(both, states.first(of_a));
    if (in_a != any_final(both, states.subspan(of_a)) && (in_a || may_be_only_in_b)) {
      Word word;
      for (State at = subset; at != 0; at = ways_in[at].target) word.push_back(ways_in[at].symbol);
      std::ranges::reverse(word);
      return word;
    }
    arcs.clear();
    subsets.expand(subset, arcs, bytes_of(ways_in));
    for (const Arc& arc : arcs) {
      if (arc.target == ways_in.size()) ways_in.push_back({arc.symbol, subset});
    }
  }
  return std::nullopt;
}

}  // namespace

Dfa canonical(const Dfa& dfa) {
  std::vector<State> itself(dfa.size());
  std::iota(itself.begin(), itself.end(), 0);
  return canonical_quotient(dfa, itself);
}

bool are_isomorphic(const Dfa& a, const Dfa& b) { return canonical(a) == canonical(b); }

std::optional<Word> find_word_only_in(const Nfa& a, const Nfa& b, const Limits& limits) {
  return find_word(a, b, false, limits);
}

std::optional<Word> find_difference(const Nfa& a, const Nfa& b, const Limits& limits) {
  return find_word(a, b, true, limits);
}

bool is_empty(const Nfa& nfa) { return trim(nfa).size() == 0; }

// A cycle of ε-arcs alone adds no word.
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
