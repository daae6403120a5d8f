#include <sstream>

#include "tests/automata/support.h"

namespace minlex::automata::test {
namespace {

TEST(AttText, GoesThereAndBack) {
  for_each_seed(300, [](Random& random) {
    const Nfa nfa = random_nfa(random);
    std::ostringstream out;
    write_att(nfa, out);
    EXPECT_EQ(language_of(read_att(out.str()).nfa), language_of(nfa)) << out.str();
  });
}

TEST(AttText, IsReadAsPeopleSaveIt) {
  const Nfa clean = read_att("1\t0\t97\n0\n").nfa;
  for (const char* text :
       {"\uFEFF1 0 97\r\n\r\n0\r\n", " 1\u00A0 0\t97 0 \r0 0.0",
        "# note\n1 0 97 # a\n0# b\n1\n1 Infinity\n1 0 97\n", "4000000000 7 97\n7\n"}) {
    EXPECT_EQ(read_att(text).nfa, clean) << text;
  }
  EXPECT_EQ(read_att("4000000000 7 97\n").numbers, (std::vector<std::uint32_t>{7, 4'000'000'000}));
  EXPECT_TRUE(is_empty(read_att("").nfa));
}

TEST(AttText, ErrorsNameTheLine) {
  for (const char* line : {"0 1 a", "0 1 -1", "0 1 97 98", "0 1 97 97 0", "1 0.5", "q0",
                           "0 4294967296 1", "0 1 97 nan"}) {
    expect_error([&] { read_att(std::string("0 1 97\r\n\n") + line, "x.att"); },
                 ErrorCode::kBadInput, "x.att:3: ");
  }
}

TEST(Grammars, GiveTheirLanguages) {
  for (const auto& [grammar, pattern] : std::initializer_list<std::pair<const char*, const char*>>{
           {"S -> aS | bA\nA -> a | ε", "a*ba?"},
           {"S → Sa | Ab\r\nA → a |", "a?ba*"},
           {"S -> Sab | ε", "(ab)*"},
           {"S -> aε | \"ε\" | b# note", "a|b|ε"},
           {"S -> A | B\nA -> S | a\nB -> b B", "a"},
           {"\uFEFF# verbs\n<verb> ::= walk<end> | \"Talk \\\"|#\" <end>\n<end> ::= s\n  | ing  # "
            "too\n  | \"\"",
            "(walk|Talk \"\\|#)(s|ing)?"},
           {"word -> žen ending\nending -> a | y", "žen[ay]"},
           {"S -> aS1 | cS\nS1 -> b", "c*ab"}}) {
    EXPECT_EQ(minimal(read_grammar(grammar)), minimal(thompson(Regex(pattern)))) << grammar;
  }
}

TEST(Grammars, OfRandomAutomataGiveThemBack) {
  for_each_seed(200, [](Random& random) {
    const Nfa nfa = random_nfa(random);
    std::ostringstream right;
    std::ostringstream left;
    right << "S -> S\n";
    left << "S -> S\n";
    for (const State state : nfa.initial()) {
      right << "S -> Q" << state << '\n';
      left << 'Q' << state << " -> ε\n";
    }
    for (State state = 0; state < nfa.size(); ++state) {
      right << 'Q' << state << " -> Q" << state << (nfa.is_final(state) ? " |\n" : "\n");
      left << 'Q' << state << " -> Q" << state << "\nS -> "
           << (nfa.is_final(state) ? 'Q' + std::to_string(state) : "S") << '\n';
      for (const Arc& arc : nfa.arcs(state)) {
        const std::string letter = to_text({&arc.symbol, 1}).value_or("");
        right << 'Q' << state << " -> " << letter << 'Q' << arc.target << '\n';
        left << 'Q' << arc.target << " -> Q" << state << letter << '\n';
      }
    }
    EXPECT_EQ(minimal(read_grammar(right.str())), minimal(nfa));
    EXPECT_EQ(minimal(read_grammar(left.str())), minimal(nfa));
  });
}

TEST(Grammars, ErrorsNameTheLine) {
  for (const auto& [line, said] : std::initializer_list<std::pair<std::string, std::string>>{
           {"S -> aSb", "an alternative"},
           {"S -> S S", "an alternative"},
           {"S -> Sa", "line 2 is left-regular and line 1 right"},
           {"S -> aB", "\"B\" has no rule"},
           {"S = a", "a rule is"},
           {"S -> a | b -> c", R"("->" holds)"},
           {"q1 -> aq1", R"("aq1" holds "q1")"},
           {"a S -> b", "a rule is"},
           {"S -> \"a", "a quoted"},
           {"S -> \xFF", R"("\xFF" is not UTF-8)"}}) {
    expect_error([&] { read_grammar("S -> aS\n" + line, "g"); }, ErrorCode::kBadInput,
                 "g:2: " + said);
  }
  expect_error([] { read_grammar("# nothing\n", "g"); }, ErrorCode::kBadInput,
               "g:1: the grammar must start");
}

}  // namespace
}  // namespace minlex::automata::test
