#include <re2/re2.h>

#include <array>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "tests/automata/support.h"

namespace minlex::automata::test {
namespace {

constexpr std::array kConstructions{thompson, position_automaton, common_follow_sets};

bool lazily_accepts(LazyDfa& dfa, std::string_view text) {
  LazyDfa::Position position = dfa.start();
  for (const char byte : text) position = dfa.step(position, byte);
  return LazyDfa::accepts(position);
}

TEST(Regexes, EverySmallOneGivesOneDfaByAllRoutes) {
  // Each pattern in the textbook's notation and in RE2's, by its number of operators and atoms.
  using Pair = std::pair<std::string, std::string>;
  std::vector<std::vector<Pair>> by_size{{},
                                         {{"a", "a"}, {"b", "b"}, {"ε", "()"}, {"∅", "[^\\d\\D]"}}};
  for (std::size_t size = 2; size <= 6; ++size) {
    by_size.emplace_back();
    for (const auto& [x, re2_x] : by_size[size - 1])
      by_size[size].emplace_back('(' + x + ")*", '(' + re2_x + ")*");
    for (std::size_t left = 1; left + 1 < size; ++left) {
      for (const auto& [x, re2_x] : by_size[left]) {
        for (const auto& [y, re2_y] : by_size[size - 1 - left]) {
          by_size[size].emplace_back(x + y, re2_x + re2_y);
          by_size[size].emplace_back(
              std::string("(").append(x).append("+").append(y) + ')',
              std::string("(").append(re2_x).append("|").append(re2_y) + ')');
        }
      }
    }
  }
  for (const std::vector<Pair>& patterns : by_size) {
    for (const auto& [pattern, re2_pattern] : patterns) {
      const Dfa expected = minimal(thompson(Regex(re2_pattern)));
      const RE2 oracle(re2_pattern);
      for (const std::string& word : all_strings("ab", 4)) {
        ASSERT_EQ(slowly_accepts(expected, word), RE2::FullMatch(word, oracle))
            << pattern << ' ' << word;
      }
      for (const auto construct : kConstructions) {
        ASSERT_EQ(minimal(construct(Regex(pattern, {Notation::kTextbook}), {})), expected)
            << pattern;
      }
    }
  }
}

template <std::size_t N>
std::string pick(Random& random, const std::array<const char*, N>& choices) {
  return choices[random() % N];
}

std::string random_pattern(Random& random) {
  constexpr std::array kAtoms{"a",        "a",       "b",          "b",           "k",
                              "ž",        "本",      "\\x{1F600}", ".",           "[ab]",
                              "[^a]",     "[a-ž]",   "\\n",        " ",           "\\w",
                              "\\W",      "\\d",     "\\S",        "[[:upper:]]", "[^[:^alpha:]K]",
                              "\\p{Han}", "\\P{Zs}", "^",          "$",           "\\b",
                              "\\B",      "\\A",     "\\z",        "\\C",         "\\0",
                              "\\Q.a\\E", "",        "(?i)",       "(?s)",        "(?m)",
                              "(?-i)"};
  constexpr std::array kOpenings{"(", "(?:", "(?i:", "(?ms:"};
  constexpr std::array kRepeats{"",    "",    "*",    "+",     "?",    "*?",
                                "{2}", "{0}", "{1,}", "{0,2}", "{2,3}"};
  std::vector<std::string> parts(1 + (random() % 7));
  for (std::string& part : parts) part = pick(random, kAtoms);
  for (; parts.size() > 1; parts.pop_back()) {
    std::string& part = parts[random() % (parts.size() - 1)];
    part.append(random() % 3 == 0 ? "|" : "").append(parts.back());
    if (random() % 2 == 0)
      part = pick(random, kOpenings).append(part).append(")").append(pick(random, kRepeats));
  }
  return parts[0];
}

TEST(Regexes, AgreeWithRe2OnRandomPatterns) {
  constexpr std::array kLetters{"a", "a", "b",  "b",  "A",  "k", "K", "\u212A",
                                "ž", "Ž", "本", "😀", "\n", " ", "1", "."};
  std::size_t matches = 0;
  for_each_seed(600, [&](Random& random) {
    const std::string pattern = random_pattern(random);
    SCOPED_TRACE(pattern);
    const RE2 oracle(pattern);
    const Regex regex(pattern);
    LazyDfa lazy(regex);
    const Nfa nfa = kConstructions[random() % 3](regex, {});
    for (int trial = 0; trial < 150; ++trial) {
      std::string text(random() % 20 == 0 ? 1 : 0, '\0');
      for (auto length = random() % 5; length > 0; --length) text += pick(random, kLetters);
      const bool expected = RE2::FullMatch(text, oracle);
      ASSERT_EQ(lazily_accepts(lazy, text), expected) << quote(text);
      ASSERT_EQ(accepts(nfa, to_word(text)), expected) << quote(text);
      matches += expected ? 1 : 0;
    }
  });
  EXPECT_GT(matches, 5000);
}

TEST(Regexes, AllConstructionsAgreeOnLongerPatterns) {
  for_each_seed(400, [](Random& random) {
    std::vector<std::string> parts(2 + (random() % 20));
    const std::size_t positions = parts.size();
    for (std::size_t i = 0; i < positions; ++i) parts[i] = static_cast<char>('a' + i);
    for (; parts.size() > 1; parts.pop_back()) {
      std::string& part = parts[random() % (parts.size() - 1)];
      part = std::string("(")
                 .append(part)
                 .append(pick(random, std::array{"", "", "|", "()"}))
                 .append(parts.back()) +
             ')';
      part += pick(random, std::array{"", "", "?", "?", "*", "+"});
    }
    const Regex regex(parts[0]);
    const Nfa sets = common_follow_sets(regex);
    EXPECT_EQ(position_automaton(regex).size(), positions + 1);
    EXPECT_LE(sets.size(), (6 * positions) - 2);
    EXPECT_FALSE(sets.has_epsilon() || position_automaton(regex).has_epsilon());
    EXPECT_EQ(minimal(sets), minimal(thompson(regex))) << parts[0];
    EXPECT_EQ(minimal(position_automaton(regex)), minimal(sets)) << parts[0];
  });
}

TEST(Regexes, AreMalformedExactlyWhereRe2SaysSo) {
  constexpr std::array kPieces{"a", "b", "1", "0", ",",  "(",  ")",  "(?",    "[",   "]",    "[^",
                               "-", "{", "}", "*", "+",  "?",  "|",  "\\",    "^",   ":",    "i",
                               "x", "d", "Q", "E", "pN", "[:", ":]", "alpha", "{2}", "{1,2}"};
  for_each_seed(20'000, [&](Random& random) {
    std::string pattern;
    for (auto length = 1 + (random() % 6); length > 0; --length) pattern += pick(random, kPieces);
    const RE2 oracle(pattern, RE2::Quiet);
    if (!oracle.ok())
      return expect_error(
          [&] {
            Regex(pattern).syntax();
            ADD_FAILURE() << pattern;
          },
          ErrorCode::kBadInput, "column");
    SCOPED_TRACE(pattern);
    LazyDfa lazy{Regex(pattern)};
    for (const std::string& text :
         {pattern, pattern.substr(1), std::string("aa"), pick(random, kPieces)}) {
      EXPECT_EQ(lazily_accepts(lazy, text), RE2::FullMatch(text, oracle)) << text;
    }
  });
}

TEST(Regexes, ErrorsPointAtTheirColumn) {
  for (const auto& [pattern, column] :
       std::initializer_list<std::pair<std::string, int>>{{"žž(a", 3},
                                                          {"ab)", 3},
                                                          {"a[bc", 2},
                                                          {"a[z-a]", 3},
                                                          {"(a)\\1", 4},
                                                          {"a(?=b)", 2},
                                                          {"a(?<!b)", 2},
                                                          {"a*+", 3},
                                                          {"a|*", 3},
                                                          {"a{3,2}", 2},
                                                          {"(.*a){2000}", 6},
                                                          {"a\\p{Elvish}", 2},
                                                          {"a\\x{110000}", 2},
                                                          {"a\\Z", 2},
                                                          {"a(?x)", 2},
                                                          {"a\xFF", 2},
                                                          {"[[:word:][:x:]]", 10},
                                                          {"a\\", 2},
                                                          {"(?P=n)", 1},
                                                          {"a{99999999999}", 2}}) {
    expect_error([&] { Regex(pattern).syntax(); }, ErrorCode::kBadInput,
                 "column " + std::to_string(column) + ':');
  }
  for (const char* pattern : {"a+", "ab|c", "a()", "a[?"}) {
    expect_error([&] { textbook(pattern); }, ErrorCode::kBadInput,
                 pattern[1] == '[' ? "column 2:" : "column 3:");
  }
}

TEST(Regexes, ClassesHoldExactlyTheirCharacters) {
  constexpr std::array<unsigned, 9> kEdges{0,      0x80,    0x800,   0x1000,  0xD800,
                                           0xE000, 0x10000, 0x40000, 0x110000};
  for_each_seed(300, [&](Random& random) {
    const auto near_an_edge = [&] {
      const auto spread = std::int64_t{2} << (random() % 14);
      return static_cast<unsigned>(
          std::clamp<std::int64_t>(kEdges[random() % kEdges.size()] +
                                       static_cast<std::int64_t>(random() % (2 * spread)) - spread,
                                   1, 0x10FFFF));
    };
    const auto [first, last] = std::minmax({near_an_edge(), near_an_edge()});
    std::ostringstream pattern;
    pattern << std::hex << "[\\x{" << first << "}-\\x{" << last << "}]";
    const Dfa dfa = minimal(thompson(Regex(pattern.str())));
    const std::int64_t surrogates =
        std::int64_t{std::min(last, 0xDFFFU)} - std::max(first, 0xD800U) + 1;
    EXPECT_EQ(count_words(dfa),
              Natural{std::to_string(last - first + 1 - std::max<std::int64_t>(surrogates, 0))});
    for (const unsigned c : {first - 1, first, near_an_edge(), last, last + 1}) {
      if (const auto text = to_text(Word{c}, Spelling::kCharacters)) {
        EXPECT_EQ(accepts(dfa, to_word(*text)), c >= first && c <= last) << pattern.str() << c;
      }
    }
  });
  const Regex characters("[ž-ʯ]本?|\\0", {.spelling = Spelling::kCharacters});
  EXPECT_EQ(minimal(encode_utf8(thompson(characters))), minimal(thompson(Regex("[ž-ʯ]本?|\\0"))));
}

// The corpus quotes as C does.
std::string unquote(std::string_view line) {
  std::string text;
  for (std::size_t i = 1; i + 1 < line.size(); ++i) {
    const bool is_escape = line[i] == '\\';
    if (is_escape) ++i;
    text += is_escape && line[i] == 'n' ? '\n' : line[i];
  }
  return text;
}

TEST(Regexes, AgreeWithRe2sOwnResultsAndRefuseNone) {
  const char* corpus = std::getenv("MINLEX_CORPUS");  // NOLINT(concurrency-mt-unsafe)
  if (corpus == nullptr) GTEST_SKIP() << "MINLEX_CORPUS is not set";
  std::ifstream file(std::string(corpus) + "/regex/re2-search.txt");
  std::vector<std::string> texts;
  std::size_t results = 0;
  bool is_reading_texts = false;
  for (std::string line; std::getline(file, line);) {
    if (line == "strings") texts.clear();
    if (line == "strings" || line == "regexps") is_reading_texts = line == "strings";
    if (!line.starts_with('"')) continue;
    if (is_reading_texts) {
      texts.push_back(unquote(line));
      continue;
    }
    const Regex regex(unquote(line));
    LazyDfa lazy(regex);
    const Nfa nfa = kConstructions[results % 3](regex, {});
    for (const std::string& text : texts) {
      std::string result;
      std::getline(file, result);
      EXPECT_EQ(lazily_accepts(lazy, text), result[0] != '-') << line << ' ' << text;
      EXPECT_EQ(accepts(nfa, to_word(text)), result[0] != '-') << line << ' ' << text;
      ++results;
    }
  }
  RecordProperty("results", static_cast<int>(results));
  EXPECT_GT(results, 1000);
}

TEST(Regexes, OfAutomataParseBackToTheSameLanguage) {
  for_each_seed(500, [](Random& random) {
    const Nfa nfa = random_nfa(random, {.max_states = 7, .letters = 3});
    for (const Notation notation : {Notation::kRe2, Notation::kTextbook}) {
      const std::string pattern = to_regex(nfa, {notation});
      EXPECT_EQ(find_difference(thompson(Regex(pattern, {notation})), nfa), std::nullopt)
          << pattern;
    }
  });
  const Nfa awkward = thompson(Regex(R"([\0-\x{3FF}∅∗]x|\Q.*+?()[]{}^$|\ -\E|[\]^-]y)"));
  for (const Notation notation : {Notation::kRe2, Notation::kTextbook}) {
    EXPECT_EQ(minimal(thompson(Regex(to_regex(awkward, {notation}), {notation}))),
              minimal(awkward));
  }
  expect_error([] { to_regex(thompson(Regex("\\C"))); }, ErrorCode::kBadInput, "UTF-8");
}

TEST(Regexes, OfAutomataAreReadable) {
  for (const char* pattern :
       {"abc", "a*", "(ab)+", "colou?r", "[a-z]+[0-9]?", "ž[aey]*", "[^a].", "()", "(a|bc)*d"}) {
    EXPECT_EQ(to_regex(minimal(thompson(Regex(pattern)))), pattern);
  }
  EXPECT_EQ(to_regex(reduce_by_equivalence(position_automaton(Regex(".*")), Side::kLeft)), ".*");
}

}  // namespace
}  // namespace minlex::automata::test
