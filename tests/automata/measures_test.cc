#include <algorithm>

#include "tests/automata/support.h"

namespace minlex::automata::test {
namespace {

struct Tree {
  std::uint64_t advice = 0;
  std::uint64_t leaves = 0;
  std::uint64_t ambiguity = 0;

  Nondeterminism as_measures() const {
    return {advice, {std::to_string(leaves)}, {std::to_string(ambiguity)}};
  }
};

// Visits every computation.
Tree walk_tree(const Nfa& nfa, std::string_view word) {
  Tree tree;
  std::vector<std::tuple<State, std::size_t, std::uint64_t>> pending;
  for (const State state : nfa.initial())
    pending.emplace_back(state, 0, nfa.initial().size() > 1 ? 1 : 0);
  while (!pending.empty()) {
    const auto [state, place, advice] = pending.back();
    pending.pop_back();
    const auto arcs = place == word.size() ? std::span<const Arc>() : nfa.arcs(state, word[place]);
    for (const Arc& arc : arcs)
      pending.emplace_back(arc.target, place + 1, advice + (arcs.size() > 1 ? 1 : 0));
    tree.advice = std::max(tree.advice, advice);
    tree.leaves += arcs.empty() ? 1 : 0;
    tree.ambiguity += place == word.size() && nfa.is_final(state) ? 1 : 0;
  }
  return tree;
}

TEST(Measures, AgreeWithTheTreeOfComputations) {
  for_each_seed(300, [](Random& random) {
    const Nfa nfa = random_nfa(random, {.max_states = 3, .has_epsilon = false});
    Tree most;
    for (const std::string& word : all_strings("ab", kLength)) {
      const Tree tree = walk_tree(nfa, word);
      ASSERT_EQ(measure(nfa, to_word(word)), tree.as_measures()) << word;
      most = {std::max(most.advice, tree.advice), std::max(most.leaves, tree.leaves),
              std::max(most.ambiguity, tree.ambiguity)};
    }
    EXPECT_EQ(measure_up_to(nfa, kLength), most.as_measures());
    EXPECT_EQ(is_unambiguous(nfa), most.ambiguity <= 1);
    // With a bound, each state makes its choice at most once, after the choice of a start.
    EXPECT_EQ(has_bounded_advice(nfa),
              measure_up_to(nfa, 13).advice == measure_up_to(nfa, 4).advice);
  });
}

TEST(Measures, DoNotOverflow) {
  const Nfa nfa = position_automaton(Regex("(a|a)*"));
  const Natural two_to_the_100{"1267650600228229401496703205376"};
  const Nondeterminism expected{100, two_to_the_100, two_to_the_100};
  EXPECT_EQ(measure(nfa, Word(100, 'a')), expected);
  EXPECT_EQ(measure_up_to(nfa, 100), expected);
}

TEST(Measures, RefuseEpsilonArcs) {
  expect_error([] { measure(textbook("a*"), {}); }, ErrorCode::kInvalidArgument, "ε-arcs");
}

}  // namespace
}  // namespace minlex::automata::test
