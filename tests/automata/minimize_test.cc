#include "minlex/dictionary_automaton.h"
#include "tests/automata/support.h"

namespace minlex::automata::test {
namespace {

TEST(Minimizing, AllAlgorithmsGiveTheOneMinimalAutomaton) {
  for_each_seed(1500, [](Random& random) {
    const Shape shape{.max_states = 14,
                      .letters = 1 + static_cast<unsigned>(random() % 3),
                      .is_acyclic = random() % 3 == 0};
    const Dfa dfa = random_dfa(random, shape);
    const Dfa result = minimize(dfa);
    EXPECT_EQ(result.size(), count_distinct_live_states(dfa));
    EXPECT_EQ(find_difference(dfa, result), std::nullopt);
    EXPECT_EQ(canonical(result), result);
    EXPECT_EQ(minimize_moore(dfa), result);
    EXPECT_EQ(minimize_brzozowski(dfa), result);
    if (shape.letters == 1) {
      EXPECT_EQ(minimize_unary(dfa), result);
    }
    if (is_finite(dfa)) {
      EXPECT_EQ(minimize_revuz(complete(dfa)), result);
      EXPECT_EQ(minimize_watson(complete(dfa)), result);
    }
  });
}

TEST(Minimizing, AllRoutesFromAnNfaAgree) {
  for_each_seed(500, [](Random& random) {
    const Nfa nfa = random_nfa(random, {.max_states = 9});
    const Dfa result = minimal(nfa);
    EXPECT_EQ(language_of(result), language_of(nfa));
    EXPECT_EQ(minimize_brzozowski(nfa), result);
    EXPECT_EQ(minimize_moore(determinize(remove_epsilon(nfa, EpsilonRemoval::kAfter))), result);
    for (const Side side : {Side::kRight, Side::kLeft, Side::kBoth}) {
      for (const auto reduce : {reduce_by_equivalence, reduce_by_preorder}) {
        const Nfa reduced = reduce(nfa, side, {});
        EXPECT_EQ(minimal(reduced), result);
        EXPECT_LE(reduced.size(),
                  reduce_by_equivalence(nfa, side == Side::kBoth ? Side::kRight : side).size());
        expect_trimmed(reduced);
      }
    }
  });
}

TEST(Minimizing, EveryUnaryLasso) {
  for (State size = 1; size <= 8; ++size) {
    for (unsigned code = 0; code < (size << size); ++code) {
      Builder builder;
      for (State state = 0; state < size; ++state) builder.add_state(((code >> state) & 1U) != 0);
      for (State state = 0; state < size; ++state)
        builder.add_arc(state, 'a', state + 1 < size ? state + 1 : code >> size);
      builder.add_initial(0);
      const Dfa dfa(builder.build());
      ASSERT_EQ(minimize_unary(dfa), minimize(dfa)) << size << ' ' << code;
    }
  }
}

TEST(Minimizing, SpecialAlgorithmsRefuseOtherAutomata) {
  const Dfa dfa = minimal(textbook("(ab)*"));
  expect_error([&] { minimize_unary(dfa); }, ErrorCode::kInvalidArgument, "more than one symbol");
  expect_error([&] { minimize_revuz(dfa); }, ErrorCode::kInvalidArgument, "cycle");
  expect_error([&] { minimize_watson(dfa); }, ErrorCode::kInvalidArgument, "cycle");
  expect_error([&] { Dfa(textbook("a+ab")).start(); }, ErrorCode::kInvalidArgument, "determinize");
}

TEST(Minimizing, HopcroftOnATrieEqualsTheIncrementalBuilder) {
  for_each_seed(200, [](Random& random) {
    const auto set = minlex::test::random_set(random, minlex::test::random_alphabet(random), 60, 8);
    std::vector<Word> words;
    for (const std::string& word : set) words.push_back(to_word(word));
    const Dfa result = minimize(trie(words));
    EXPECT_EQ(canonical(to_automaton(minlex::test::make_dictionary(set))), result);
    EXPECT_EQ(build_watson(words), result);
    EXPECT_EQ(Dawg::from_automaton(trie(words)).serialize({.ids = true}),
              minlex::test::build(set).serialize({.ids = true}));
  });
}

// The thesis's rule: states differ if one has an arc that no arc of the other matches.
std::size_t count_invariant_classes(const Nfa& nfa) {
  std::vector<std::size_t> class_of(nfa.size());
  for (State state = 0; state < nfa.size(); ++state) class_of[state] = nfa.is_final(state) ? 1 : 0;
  for (State round = 0; round < nfa.size(); ++round) {
    std::vector<std::set<std::pair<std::size_t, std::size_t>>> moves(nfa.size());
    for (State state = 0; state < nfa.size(); ++state) {
      moves[state].emplace(SIZE_MAX, class_of[state]);
      for (const Arc& arc : nfa.arcs(state)) moves[state].emplace(arc.symbol, class_of[arc.target]);
    }
    for (State state = 0; state < nfa.size(); ++state)
      class_of[state] = std::ranges::find(moves, moves[state]) - moves.begin();
  }
  return std::set(class_of.begin(), class_of.end()).size();
}

TEST(Reducing, TheEquivalenceIsTheCoarsest) {
  for_each_seed(1500, [](Random& random) {
    const Nfa one =
        random_nfa(random, {.max_states = 8, .letters = 1 + static_cast<unsigned>(random() % 2)});
    const Nfa nfa = unite(one, random() % 2 == 0 ? one : determinize(one));
    EXPECT_EQ(reduce_by_equivalence(nfa, Side::kRight).size(), count_invariant_classes(nfa));
    EXPECT_EQ(reduce_by_equivalence(nfa, Side::kLeft).size(),
              count_invariant_classes(reverse(nfa)));
  });
}

TEST(Reducing, APreorderDoesWhatNoEquivalenceCan) {
  const Nfa nfa = position_automaton(Regex("x(ab|a[bc])|ya[bc]"));
  EXPECT_EQ(reduce_by_equivalence(nfa, Side::kRight).size(), 6);
  EXPECT_EQ(reduce_by_preorder(nfa, Side::kRight).size(), 4);
}

}  // namespace
}  // namespace minlex::automata::test
