#include "minlex/grep.h"

#include <re2/re2.h>

#include "minlex/unsorted_builder.h"
#include "tests/automata/support.h"
#include "tests/support/crafted_file.h"

namespace minlex::test {
namespace {

Dictionary dictionary_of(std::string_view pattern, const WriteOptions& options = {}) {
  return Dictionary::from_bytes(
      Dawg::from_automaton(determinize(thompson(automata::Regex(pattern)))).serialize(options));
}

Words first_of(const WordRange& range, std::size_t count) {
  Words words;
  for (auto word = range.begin(); word != WordRange::end(); ++word) {
    words.emplace_back(*word);
    if (words.size() == count) break;
  }
  return words;
}

TEST(Grep, AgreesWithRe2WhateverTheCacheAndTheStart) {
  for_each_seed(40, [](Random& random) {
    const WordSet words = random_set(random, "abc", 1500, random() % 2 == 0 ? 7 : 45);
    const Dictionary dictionary = make_dictionary(words, random_encoding(random));
    for (const char* pattern : {"", ".*", "ab.*", ".*cc.*", ".*a.{30}", ".*a.{3}", "(.*a){9}",
                                "[ab]*", "(a|bc)*b?", ".*abcabc", "(?i)\\bA.*C$"}) {
      const RE2 oracle(pattern);
      const std::string from = random_word(random, "abc", 3);
      Words expected;
      std::copy_if(words.lower_bound(from), words.end(), std::back_inserter(expected),
                   [&](const std::string& word) { return RE2::FullMatch(word, oracle); });
      for (const std::size_t cache_bytes : {0UL, 1UL << 24U}) {
        EXPECT_EQ(collect(grep(dictionary, pattern, {.from = from, .cache_bytes = cache_bytes})),
                  expected)
            << pattern;
      }
      EXPECT_EQ(collect(GrepPattern(dictionary, pattern).search(dictionary, {.from = from})),
                expected);
    }
  });
}

TEST(Grep, AFruitlessSearchCostsTheAutomatonNotItsWords) {
  Budget work(5000);
  EXPECT_EQ(collect(grep(dictionary_of("[ab]{60}|[ab]{3}x"), ".*aax.*", {.work = &work})),
            (Words{"aaax", "baax"}));
}

TEST(Grep, StopsAtItsLimits) {
  const Dictionary dictionary = dictionary_of("[ab]{60}");
  Budget work(100'000);
  expect_error([&] { collect(grep(dictionary, ".*a.{40}x", {.work = &work})); }, ErrorCode::kLimit,
               "steps of work");
  expect_error([&] { grep(dictionary, "((.{1000}){1000}){1000}"); }, ErrorCode::kLimit,
               "too large");
}

TEST(Grep, NormalizesThePatternForText) {
  EXPECT_EQ(collect(grep(make_dictionary({"žena"}, {.nfc_text = true}), "[z\u030C]ena")),
            Words{"žena"});
  EXPECT_EQ(collect(grep(make_dictionary({"žena", "zena"}), "[z\u030C]ena")), Words{"zena"});
  const Dictionary text =
      make_dictionary({"e", "é", "한", "\uFA0E", "1\u0307"}, {.nfc_text = true});
  EXPECT_EQ(collect(grep(text, "[\uF900-\uFAFF]")), Words{"\uFA0E"});
  EXPECT_EQ(collect(grep(text, "[f-z\u030C]")), Words{"é"});
  EXPECT_EQ(collect(grep(text, "\\d\u0307")), Words{"1\u0307"});
  EXPECT_EQ(collect(grep(text, "[e\\x{301}]")), Words{"e"});
}

TEST(InfiniteDictionaries, AgreeWithTheirAutomata) {
  for_each_seed(300, [](Random& random) {
    const automata::Nfa nfa = automata::test::random_nfa(random);
    const Dictionary dictionary = Dictionary::from_bytes(
        Dawg::from_automaton(determinize(nfa)).serialize(every_encoding()[random() % 4]));
    dictionary.verify();
    EXPECT_EQ(dictionary.info().is_finite, is_finite(nfa));
    // Where it is finite, the product lists what a search that must leave the cycles does.
    const std::string pattern = automata::to_regex(automata::test::random_nfa(random));
    const automata::Dfa both = determinize(intersect(nfa, thompson(automata::Regex(pattern))));
    if (is_finite(both)) {
      const Dictionary listed = Dictionary::from_bytes(Dawg::from_automaton(both).serialize());
      EXPECT_EQ(collect(grep(dictionary, pattern)), collect(listed.words())) << pattern;
    }
    const WordSet expected = automata::test::language_of(nfa);
    EXPECT_EQ(automata::test::strings_where([&](auto& word) { return dictionary.contains(word); }),
              expected);
    EXPECT_EQ(collect(grep(dictionary, ".{0,6}")), Words(expected.begin(), expected.end()));
  });
}

TEST(InfiniteDictionaries, SayWhatTheyCannotDo) {
  const Dictionary dictionary = dictionary_of("a*b|c+|d[ef]");
  const std::string long_word(200'000, 'c');
  const std::vector<std::string_view> batch(100, long_word);
  std::array<bool, 100> found{};
  dictionary.contains_many(batch, found);
  EXPECT_THAT(found, ::testing::Each(true));
  EXPECT_EQ(dictionary.size(), kUncountable);
  EXPECT_EQ(dictionary.count_with_prefix("d"), 2);
  EXPECT_EQ(first_of(dictionary.with_prefix("c"), 3), (Words{"c", "cc", "ccc"}));
  EXPECT_EQ(collect(grep(dictionary, "a*c.f|.*f")), Words{"df"});
  for (const char* prefix : {"", "a", "cc"}) {
    expect_error([&] { dictionary.count_with_prefix(prefix); }, ErrorCode::kUnsupported,
                 "infinitely many");
  }
  expect_error([&] { first_of(dictionary.words(), 1); }, ErrorCode::kUnsupported, "no next word");
  EXPECT_EQ(collect(grep(dictionary, "(aaa)*x|a{100}b|c*x")), Words{std::string(100, 'a') + 'b'});
  expect_error([&] { UnsortedBuilder{dictionary}; }, ErrorCode::kUnsupported, "uncountably");
  expect_error([] { dictionary_of("a*", {.ids = true}); }, ErrorCode::kUnsupported,
               "cannot have ids");
}

TEST(InfiniteDictionaries, FiniteOnesMayBeTooLargeToCount) {
  const Dictionary dictionary = dictionary_of("[ab]{70}");
  dictionary.verify();
  EXPECT_TRUE(dictionary.info().is_finite && dictionary.size() == kUncountable);
  EXPECT_EQ(dictionary.count_with_prefix("aaaaaaa"), std::uint64_t{1} << 63U);
  expect_error([&] { dictionary.count_with_prefix("aaaaaa"); }, ErrorCode::kUnsupported, "2^64");
  expect_error([] { dictionary_of("(a{1000}){66}"); }, ErrorCode::kLimit, "65,535");
}

TEST(InfiniteDictionaries, VerifyChecksTheMark) {
  const auto crafted = [](std::string_view pattern) {
    const Dictionary dictionary = dictionary_of(pattern);
    return CraftedFile(std::vector(dictionary.bytes().begin(), dictionary.bytes().end()));
  };
  const auto expect_damaged = [](const CraftedFile& file, std::string_view fault) {
    expect_error([&] { file.open().verify(); }, ErrorCode::kDamaged, fault);
  };
  CraftedFile file = crafted("(ab)*c");
  file.header().flags = 0;
  expect_damaged(file, "a cycle");
  file = crafted("[ab]{70}");
  file.header().flags = format::kInfiniteFlag;
  expect_damaged(file, "marked as infinite");
  file = crafted("(ab)*c");
  file.unit(file.index_of("c")) = (file.unit(0) & ~0xFFU) | 'c';
  file.guide(file.index_of("c")).first_label = 'a';
  --file.header().states;
  expect_damaged(file, "leads to no word");
}

}  // namespace
}  // namespace minlex::test
