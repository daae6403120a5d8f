// The product construction, for intersection, union and difference. A state of the product is a
// pair of states, one from each automaton, and its arcs come from merging their two sorted lists of
// arcs. Only reachable pairs are built, which at worst is all of them. The inputs need not be
// complete: where the operation allows it, an automaton that has no arc to follow continues as
// kNone, an implicit dead state.

#include "automata/operations/product.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cassert>

#include "automata/core/meter.h"
#include "automata/internal/alphabet.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

class ProductConstruction {
 public:
  ProductConstruction(Combination combination, const Limits& limits)
      : combination_(combination), limits_(limits) {}

  Product run(const Nfa& a, const Nfa& b) {
    add_product_arcs(initial_arcs(a), initial_arcs(b));
    for (const Arc& entry : std::exchange(rows_.arcs, {})) rows_.initial.push_back(entry.target);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
    for (std::size_t next = 0; next < pairs_.size(); ++next) {
      const auto [p, q] = pairs_[next];
      add_product_arcs(p == kNone ? Arcs() : a.arcs(p), q == kNone ? Arcs() : b.arcs(q));
      rows_.end_state(is_accepted(p != kNone && a.is_final(p), q != kNone && b.is_final(q)));
    }
    return {Nfa(std::move(rows_)), std::move(pairs_)};
  }

 private:
  using Arcs = std::span<const Arc>;

  // Returns an arc to each initial state, all on the same symbol, so that add_product_arcs() can
  // pair the initial states too.
  static std::vector<Arc> initial_arcs(const Nfa& nfa) {
    std::vector<Arc> arcs;
    for (const State state : nfa.initial()) arcs.push_back({kEpsilon, state});
    return arcs;
  }

  // Removes the arcs on `symbol` from the front of `arcs` and returns them. Returns `if_none` if
  // there are none.
  static Arcs take(Arcs& arcs, Symbol symbol, Arcs if_none) {
    std::size_t count = 0;
    while (count < arcs.size() && arcs[count].symbol == symbol) ++count;
    return count == 0 ? if_none : std::exchange(arcs, arcs.subspan(count)).first(count);
  }

  bool is_accepted(bool by_a, bool by_b) const {
    if (combination_ == Combination::kEither) return by_a || by_b;
    return by_a && by_b == (combination_ == Combination::kBoth);
  }

  // Appends the arcs of the product state whose two components have the arcs `a` and `b`.
  void add_product_arcs(Arcs a, Arcs b) {
    static constexpr Arc kToDeadState{kEpsilon, kNone};
    // What stands in for a side that has no arc on a symbol: an arc to kNone if the word can still
    // be accepted without that side, and otherwise nothing.
    const Arcs without_a(&kToDeadState, combination_ == Combination::kEither ? 1 : 0);
    const Arcs without_b(&kToDeadState, combination_ == Combination::kBoth ? 0 : 1);
    spend(limits_, 1 + a.size() + b.size());
    const auto first = static_cast<std::ptrdiff_t>(rows_.arcs.size());
    while (!a.empty() || !b.empty()) {
      const Symbol symbol = std::min(a.empty() ? UINT32_MAX : a.front().symbol,
                                     b.empty() ? UINT32_MAX : b.front().symbol);
      const Arcs of_b = take(b, symbol, without_b);
      for (const Arc& p : take(a, symbol, without_a)) {
        for (const Arc& q : of_b) add_arc(symbol, {p.target, q.target});
      }
    }
    std::sort(rows_.arcs.begin() + first, rows_.arcs.end());
  }

  void add_arc(Symbol symbol, std::pair<State, State> pair) {
    assert(pair.first != kNone || pair.second != kNone);
    const auto [entry, is_new] = numbers_.try_emplace(pair, static_cast<State>(pairs_.size()));
    if (is_new) pairs_.push_back(pair);
    rows_.arcs.push_back({symbol, entry->second});
    spend(limits_, 2);
    check_size(limits_, "the product", pairs_.size(),
               rows_.bytes() + bytes_of(pairs_) + (numbers_.capacity() * (sizeof(*entry) + 1)));
  }

  Combination combination_;
  Limits limits_;
  detail::Rows rows_;
  std::vector<std::pair<State, State>> pairs_;
  absl::flat_hash_map<std::pair<State, State>, State> numbers_;
};

Nfa combine(const Nfa& a, const Nfa& b, Combination combination, const Limits& limits) {
  const Nfa untrimmed = product(a, b, combination, limits).nfa;
  return remove_dead(untrimmed);
}

Nfa without_epsilon(const Nfa& nfa, const Limits& limits) {
  return remove_epsilon(nfa, EpsilonRemoval::kBefore, limits);
}

}  // namespace

Product product(const Nfa& a, const Nfa& b, Combination combination, const Limits& limits) {
  return ProductConstruction(combination, limits).run(a, b);
}

Nfa intersect(const Nfa& a, const Nfa& b, const Limits& limits) {
  return combine(without_epsilon(a, limits), without_epsilon(b, limits), Combination::kBoth,
                 limits);
}

Dfa intersect(const Dfa& a, const Dfa& b, const Limits& limits) {
  return Dfa(combine(a, b, Combination::kBoth, limits));
}

Dfa unite(const Dfa& a, const Dfa& b, const Limits& limits) {
  return Dfa(combine(a, b, Combination::kEither, limits));
}

Dfa subtract(const Dfa& a, const Dfa& b, const Limits& limits) {
  return Dfa(combine(a, b, Combination::kOnlyFirst, limits));
}

Nfa subtract(const Nfa& a, const Nfa& b, const Limits& limits) {
  return combine(without_epsilon(a, limits), determinize(b, limits), Combination::kOnlyFirst,
                 limits);
}

Dfa complement(const Nfa& nfa, std::span<const Symbol> alphabet, const Limits& limits) {
  detail::Rows everything;
  for (const Symbol symbol : merge_alphabets(nfa.alphabet(), alphabet)) {
    everything.arcs.push_back({symbol, 0});
  }
  everything.end_state(true);
  everything.initial = {0};
  return subtract(Dfa(std::move(everything)), determinize(nfa, limits), limits);
}

}  // namespace minlex::automata
