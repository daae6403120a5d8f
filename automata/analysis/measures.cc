// Measures the tree of an NFA's computations on a word without building the tree, which can be
// exponentially large. Computations that are in the same state after the same prefix continue
// alike, so each level of the tree is stored as a count for each state. Moving down one level takes
// O(m) additions of big numbers.

#include "minlex/automata/measures.h"

#include <algorithm>
#include <cassert>
#include <map>

#include "automata/analysis/big_number.h"
#include "automata/core/graph.h"
#include "automata/internal/alphabet.h"
#include "automata/operations/product.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {
namespace {

void refuse_epsilon_arcs(const Nfa& nfa) {
  if (nfa.has_epsilon()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the measures are for automata without ε-arcs; remove those first");
  }
}

// One level of the tree: the number of computations that are in each state.
using Level = std::map<State, BigNumber>;

// What the measures need to know about the tree above a level.
struct History {
  BigNumber stuck;                        // The number of computations that found no arc to take.
  std::map<State, std::uint64_t> advice;  // The most choices on a path to each state.
};

// Computes the levels of computation trees, and keeps the maximum of each measure that it observes.
class ComputationTrees {
 public:
  ComputationTrees(const Nfa& nfa, const Limits& limits) : nfa_(nfa), limits_(limits) {
    refuse_epsilon_arcs(nfa);
  }

  std::pair<Level, History> roots() const {
    std::pair<Level, History> start;
    for (const State state : nfa_.initial()) {
      start.first[state] = 1;
      start.second.advice[state] = nfa_.initial().size() > 1 ? 1 : 0;
    }
    return start;
  }

  std::pair<Level, History> step(const Level& level, const History& history, Symbol symbol) const {
    assert(history.advice.size() == level.size());
    std::pair<Level, History> next{{}, {history.stuck}};
    for (const auto& [state, count] : level) {
      const std::span<const Arc> arcs = nfa_.arcs(state, symbol);
      spend(limits_, 8 * (1 + arcs.size()));
      if (arcs.empty()) add_to(next.second.stuck, count, limits_);
      for (const Arc& arc : arcs) {
        add_to(next.first[arc.target], count, limits_);
        std::uint64_t& advice = next.second.advice[arc.target];
        advice = std::max(advice, history.advice.at(state) + (arcs.size() > 1 ? 1 : 0));
      }
    }
    return next;
  }

  // Updates the maxima with one level. Advice and leaves never decrease as a word grows, so the
  // levels of its prefixes may count towards them. Ambiguity can decrease, so it is updated only if
  // `is_word_to_measure` is set.
  void observe(const Level& level, const History& history, bool is_word_to_measure) {
    BigNumber leaves = history.stuck;
    BigNumber accepting;
    for (const auto& [state, count] : level) {
      add_to(leaves, count, limits_);
      if (nfa_.is_final(state)) add_to(accepting, count, limits_);
      advice_ = std::max(advice_, history.advice.at(state));
    }
    leaves_ = std::max(leaves_, leaves);
    if (is_word_to_measure) ambiguity_ = std::max(ambiguity_, accepting);
  }

  Nondeterminism maxima() const {
    return {advice_, to_natural(leaves_, limits_), to_natural(ambiguity_, limits_)};
  }

 private:
  Nfa nfa_;
  Limits limits_;
  std::uint64_t advice_ = 0;
  BigNumber leaves_;
  BigNumber ambiguity_;
};

std::size_t bytes_of_level(const Level& level) {
  constexpr std::size_t kNodeBytes = 128;
  std::size_t bytes = 2 * kNodeBytes;
  for (const auto& entry : level) bytes += kNodeBytes + bytes_of(entry.second);
  return bytes;
}

}  // namespace

Nondeterminism measure(const Nfa& nfa, std::span<const Symbol> word, const Limits& limits) {
  refuse_epsilon_in(word);
  ComputationTrees trees(nfa, limits);
  auto [level, history] = trees.roots();
  for (const Symbol symbol : word) {
    trees.observe(level, history, false);
    std::tie(level, history) = trees.step(level, history, symbol);
    check_size(limits, "measuring", 0, bytes_of_level(level));
  }
  trees.observe(level, history, true);
  return trees.maxima();
}

// Words of one length that reach equal levels continue alike, so they share one entry, whose
// history is the maximum of their histories.
Nondeterminism measure_up_to(const Nfa& nfa, std::uint64_t length, const Limits& limits) {
  ComputationTrees trees(nfa, limits);
  const std::vector<Symbol> alphabet = nfa.alphabet();
  std::map<Level, History> levels{trees.roots()};
  for (std::uint64_t left = length; !levels.empty(); --left) {
    std::size_t bytes = 0;
    for (const auto& [level, history] : std::exchange(levels, {})) {
      trees.observe(level, history, true);
      if (left == 0 || level.empty()) continue;
      for (const Symbol symbol : alphabet) {
        auto [next, its_history] = trees.step(level, history, symbol);
        const auto [entry, is_new] = levels.try_emplace(std::move(next));
        if (is_new) bytes += 2 * bytes_of_level(entry->first);
        check_size(limits, "measuring", levels.size(), bytes);
        History& worst = entry->second;
        worst.stuck = std::max(worst.stuck, its_history.stuck);
        for (const auto& [state, advice] : its_history.advice) {
          worst.advice[state] = std::max(worst.advice[state], advice);
        }
      }
    }
  }
  return trees.maxima();
}

// A path in the product of the automaton with itself is a pair of computations on one word. Two
// different accepting computations exist exactly if a live state of the product pairs two different
// states.
bool is_unambiguous(const Nfa& nfa, const Limits& limits) {
  refuse_epsilon_arcs(nfa);
  const Nfa trimmed = trim(nfa);
  const Product square = product(trimmed, trimmed, Combination::kBoth, limits);
  const StateFlags live = live_states(square.nfa, IncomingArcs(square.nfa));
  for (State state = 0; state < square.nfa.size(); ++state) {
    if (live[state] != 0 && square.pairs[state].first != square.pairs[state].second) return false;
  }
  return true;
}

// The advice is unbounded exactly if a choice can be repeated: a reachable state has two arcs on
// one symbol, and one of them lies on a cycle.
bool has_bounded_advice(const Nfa& nfa) {
  refuse_epsilon_arcs(nfa);
  const Nfa reachable = remove_unreachable(nfa);
  const std::vector<State> components = strong_components(reachable);
  for (State state = 0; state < reachable.size(); ++state) {
    const std::span<const Arc> arcs = reachable.arcs(state);
    for (std::size_t i = 1; i < arcs.size(); ++i) {
      if (arcs[i].symbol == arcs[i - 1].symbol &&
          (components[arcs[i].target] == components[state] ||
           components[arcs[i - 1].target] == components[state])) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace minlex::automata
