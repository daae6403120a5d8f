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

TEST(AttText, MayHaveSymbolsAndRepeatItsLabels) {
  for (const auto& [text, pattern] : std::initializer_list<std::pair<const char*, const char*>>{
           {"0\t1\th\th\n1\t2\ti\ti\n2\n", "hi"},
           {"0 1 104 104\n1 2 105 105 0\n2 3 0 0\n3\n", "hi"},
           {"0 1 ε\n1 2 a\n2\n", "a"},
           {"0 1 ε\n1 2 ν\n2\n", "[ε]ν"},
           {"0 1 h\n1 2 ž\n1 2 <eps>\n1 2 1\n2\n", "h[ž1]?"},
           {"0\t1\t+Pl\t+Pl\t0.000000\n1\t2\t@0@\t@0@\t0.000000\n2\t0.000000\n", "\\+Pl"},
           {"0\t0\t#\t#\n0\t1\t \t \n0\t1\t0\t0\n0\t1\t@_SPACE_@\t@_SPACE_@\n1\n", "#*[ 0]"}}) {
    for (const Spelling spelling : {Spelling::kBytes, Spelling::kCharacters}) {
      EXPECT_EQ(minimal(read_att(text, "", spelling).nfa),
                minimal(thompson(Regex(pattern, {.spelling = spelling}))))
          << text;
    }
  }
  for (const char* line : {"1 2 a b", "1 2 105 105", "1 2 a 0", "1 2 @P.X.Y@ @P.X.Y@"}) {
    expect_error([&] { read_att(std::string("0 1 h h\n") + line, "x.att"); }, ErrorCode::kBadInput,
                 "x.att:2: ");
  }
}

TEST(AttText, ErrorsNameTheLine) {
  for (const char* line : {"0 1 a", "0 1 -1", "0 1 97 98", "0 1 97 97 1", "0 1 97 0 0",
                           "0 1 97 97 0 0", "1 0.5", "q0", "0 4294967296 1", "0 1 97 nan"}) {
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
