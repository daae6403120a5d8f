// The worked examples of the thesis, the slides, the lecture and the exercise sheet.

#include <cmath>
#include <sstream>

#include "tests/automata/support.h"

namespace minlex::automata::test {
namespace {

Dfa slides_dfa() { return table_dfa("ab", 1, "356", {"2-", "34", "65", "32", "63", "2-", "61"}); }

TEST(Papers, SevenStatesMinimizeToFiveWhenComplete) {
  EXPECT_EQ(minimize(slides_dfa()).size(), 4);
  EXPECT_TRUE(are_isomorphic(complete(minimize(slides_dfa())),
                             table_dfa("ab", 1, "45", {"32", "22", "43", "54", "32"})));
}

TEST(Papers, MooresRoundsAreTheSlidesTables) {
  std::ostringstream out;
  write_moore_rounds(slides_dfa(), out);
  std::string text = out.str();
  std::ranges::replace(text, '\t', ' ');
  std::ranges::replace(text, '\n', '/');
  EXPECT_EQ(text,
            "≡0  a b/I 1 I I/ 2 II I/ 4 II I/ N I I/II 3 II II/ 5 II II/ 6 I I//"
            "≡1  a b/I 1 II I/ N I I/II 2 III II/ 4 III II/III 3 IV III/ 5 IV III/IV 6 II I//"
            "≡2  a b/I 1 III II/II N II II/III 2 IV III/ 4 IV III/IV 3 V IV/ 5 V IV/V 6 III II/");
}

TEST(Papers, M1AndM2AreIsomorphic) {
  const Dfa m1 = table_dfa("acb", 2, "34", {"431", "533", "211", "512", "255"});
  const std::vector<std::string_view> m2{"355", "425", "133", "312", "122"};
  EXPECT_TRUE(are_isomorphic(m1, table_dfa("abc", 1, "45", m2)));
  EXPECT_FALSE(are_isomorphic(m1, table_dfa("acb", 1, "45", m2)));
  EXPECT_FALSE(are_isomorphic(m1, table_dfa("abc", 1, "5", m2)));
}

TEST(Papers, CountingModulo3And7Takes21States) {
  const Dfa one_of_three = table_dfa("ab", 1, "2", {"21", "32", "13"});
  const Dfa three_of_seven = table_dfa("ba", 1, "4", {"21", "32", "43", "54", "65", "76", "17"});
  const Dfa both = minimize(intersect(one_of_three, three_of_seven));
  EXPECT_EQ(both.size(), 21);
  EXPECT_EQ(language_of(both), (Language{"abbb", "babb", "bbab", "bbba"}));
}

// The sheet's figure is lost. These are the arcs that its solution names, and one to reach q3.
TEST(Papers, TheExerciseOnRemovingEpsilon) {
  const auto read = [](std::string_view text) { return read_att(text).nfa; };
  const Nfa exercise = read("0 1 0\n1 2 97\n2 0 0\n2 3 98\n1\n3\n");
  EXPECT_EQ(remove_epsilon(exercise, EpsilonRemoval::kAfter),
            read("0 0 97\n0 1 97\n0 2 97\n1 0 97\n1 1 97\n1 2 97\n2 3 98\n0\n1\n3\n"));
  EXPECT_EQ(remove_epsilon(exercise, EpsilonRemoval::kBefore),
            read("0 1 97\n1 1 97\n1 2 98\n0\n1\n2\n"));
}

TEST(Papers, NeitherEqualityOfExample31Holds) {
  EXPECT_EQ(find_difference(textbook("(011 + (10)∗1 + 0)∗"), textbook("011(011 + (10)∗1 + 0)∗")),
            Word());
  EXPECT_EQ(
      find_difference(textbook("((1 + 0)∗100(1 + 0)∗)∗"), textbook("((1 + 0)100(1 + 0)∗100)∗")),
      to_word("100"));
}

// Meyer and Fischer's: a turns a ring, and b may also fall back to the start.
TEST(Papers, NStatesCanNeedTwoToTheN) {
  for (State size = 2; size <= 12; ++size) {
    Builder builder;
    builder.add_initial(builder.add_states(size));
    builder.set_final(0);
    for (State state = 0; state < size; ++state) {
      builder.add_arc(state, 'a', (state + 1) % size);
      for (const State target : {State{0}, state}) {
        if (state != 0) builder.add_arc(state, 'b', target);
      }
    }
    EXPECT_EQ(complete(minimal(builder.build())).size(), 1U << size);
  }
}

TEST(Papers, ThePositionAutomatonHasAStateForEachLetterAndOneMore) {
  const Nfa nfa = position_automaton(Regex("(a+b)(a*+ba*+b*)*", {Notation::kTextbook}));
  EXPECT_EQ(nfa.size(), 6 + 1);
  EXPECT_EQ(nfa.arc_count(), 22);
}

TEST(Papers, CommonFollowSetsStaySmallWhereThePositionAutomatonIsQuadratic) {
  for (const unsigned n : {2U, 10U, 100U, 1500U}) {
    std::string pattern;
    for (unsigned i = 0; i < n; ++i)
      pattern += '(' + to_text(Word{0x4E00 + i}, Spelling::kCharacters).value_or("") + "+ε)";
    const Regex regex(pattern, {Notation::kTextbook, Spelling::kCharacters});
    const Nfa positions = position_automaton(regex);
    const Nfa sets = common_follow_sets(regex);
    EXPECT_EQ(positions.arc_count(), n * (n + 1) / 2);
    EXPECT_LE(sets.size(), (2 * n) - 1);
    EXPECT_LE(sets.arc_count(), 4 / std::pow(std::log2(1.5), 2) * n * std::pow(std::log2(n), 2));
    if (n <= 100) {
      EXPECT_EQ(find_difference(positions, sets), std::nullopt);
    } else {
      EXPECT_LT(10 * sets.arc_count(), positions.arc_count());
    }
  }
}

}  // namespace
}  // namespace minlex::automata::test
