#include <array>
#include <sstream>
#include <thread>
#include <valarray>

#include "minlex/dot.h"
#include "tests/support/allocations.h"
#include "tests/support/crafted_file.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

class Queries : public ::testing::TestWithParam<WriteOptions> {};

std::string encoding_name(const ::testing::TestParamInfo<WriteOptions>& test) {
  constexpr std::array kNames{"Narrow", "Wide", "Chained", "Compact"};
  return std::string(kNames.at(test.index % kNames.size())) + (test.param.ids ? "WithIds" : "");
}

INSTANTIATE_TEST_SUITE_P(EveryEncoding, Queries, ::testing::ValuesIn(every_encoding()),
                         encoding_name);

TEST_P(Queries, AgreeWithASetOfLongWords) {
  for_each_seed(30, [](Random& random) {
    const WordSet words = random_paths(random, random_alphabet(random) + "cdefgh", 300);
    const Dictionary dictionary = make_dictionary(words, GetParam());
    dictionary.verify();
    Words probes;
    for (const std::string& word : words) {
      std::string changed = word + 'c';
      changed[random() % changed.size()] ^= 1;
      probes.insert(probes.end(), {word, word.substr(0, random() % changed.size()), changed,
                                   changed.substr(0, word.size())});
    }
    std::valarray<bool> found(probes.size() + 1);
    dictionary.contains_many(std::vector<std::string_view>(probes.begin(), probes.end()),
                             {&found[0], probes.size()});
    for (std::size_t i = 0; i < probes.size(); ++i) {
      ASSERT_EQ(found[i], words.contains(probes[i])) << quote(probes[i]);
      ASSERT_EQ(dictionary.contains(probes[i]), found[i]) << quote(probes[i]);
      if (i % 37 == 0)
        expect_same_answers(dictionary, words, probes[i], probes[random() % probes.size()]);
    }
  });
}

TEST_P(Queries, AgreeWithASet) {
  for_each_seed(200, [](Random& random) {
    const std::string alphabet = random_alphabet(random);
    const WordSet words = random_set(random, alphabet, random() % 8 == 0 ? 600 : 30, 8);
    const Dictionary dictionary = make_dictionary(words, GetParam());
    dictionary.verify();
    EXPECT_EQ(collect(dictionary.words()), Words(words.begin(), words.end()));
    for (int i = 0; i < 25; ++i) {
      const std::string probe = random_word(random, alphabet + 'c', 5);
      const std::string bound = random_word(random, alphabet + 'c', 5);
      expect_same_answers(dictionary, words, probe, i % 2 == 0 ? bound : probe + bound);
    }
  });
}

TEST_P(Queries, WorkOnTheEmptySetAndTheEmptyWord) {
  const std::string nul(1, '\0');
  for (const WordSet& words : {WordSet{}, WordSet{""}, WordSet{nul}, WordSet{"", nul}}) {
    const Dictionary dictionary = make_dictionary(words, GetParam());
    dictionary.verify();
    EXPECT_EQ(dictionary.size(), words.size());
    EXPECT_EQ(dictionary.contains({}), words.contains(""));
    for (const std::string& probe : Words{"", nul, nul + nul, "\xFF"}) {
      expect_same_answers(dictionary, words, probe, "\xFF");
    }
  }
}

TEST_P(Queries, WorkOnStatesWith256Arcs) {
  WordSet words;
  for (int byte = 0; byte < 256; ++byte) {
    words.insert({static_cast<char>(byte)});
    words.insert({'\xFF', static_cast<char>(byte)});
  }
  const Dictionary dictionary = make_dictionary(words, GetParam());
  dictionary.verify();
  EXPECT_EQ(dictionary.info().transitions, 512);
  for (const std::string& word : words) expect_same_answers(dictionary, words, word, "\xFF\x80");
}

TEST_P(Queries, WorkOnTheLongestWords) {
  const std::string longest(kMaxWordBytes, 'a');
  const WordSet words{longest.substr(0, 32), longest.substr(1), longest, longest.substr(1) + 'b'};
  const Dictionary dictionary = make_dictionary(words, GetParam());
  dictionary.verify();
  for (const std::string& probe : Words{"a", longest.substr(1), longest, longest + 'a'}) {
    expect_same_answers(dictionary, words, probe, longest + "zz");
  }
}

TEST_P(Queries, CountMoreWordsThanCouldBeListed) {
  const Dictionary dictionary = CraftedFile(all_binary_strings(60, true), GetParam()).open();
  dictionary.verify();
  EXPECT_EQ(dictionary.count_with_prefix("ab"), std::uint64_t{1} << 58U);
  if (GetParam().ids) {
    EXPECT_EQ(dictionary.id("b" + std::string(59, 'a')), std::uint64_t{1} << 59U);
    EXPECT_EQ(dictionary.word(dictionary.size() - 1), std::string(60, 'b'));
  }
}

TEST_P(Queries, CountWithinABudgetOrRefuse) {
  const Dictionary dictionary = CraftedFile(all_binary_strings(60, true), GetParam()).open();
  Budget ample;
  const std::uint64_t count = dictionary.count_with_prefix("a", ample);
  Budget exact(ample.spent());
  EXPECT_EQ(dictionary.count_with_prefix("a", exact), count);
  EXPECT_EQ(exact.left(), 0);
  Budget short_by_one(ample.spent() - 1);
  EXPECT_THROW(dictionary.count_with_prefix("a", short_by_one), Error);
}

TEST(Budgets, CheckInAsTheyAreSpent) {
  int checks = 0;
  Budget budget(UINT64_MAX, [&] { ++checks; });
  for (std::uint64_t step = 0; step < 7 * Budget::kStepsBetweenChecks / 2; ++step) budget.spend(1);
  EXPECT_EQ(checks, 3);
}

TEST_P(Queries, LookupsDoNotAllocate) {
  const Dictionary dictionary = make_dictionary({"a", "ab", "abc"}, GetParam());
  const std::vector<std::string_view> words(200, "ab");
  std::array<bool, 200> found{};
  const std::size_t before = allocation_count();
  dictionary.contains_many(words, found);
  const bool right = dictionary.contains("ab") && found.back() &&
                     dictionary.longest_prefix_of("abx") == "ab" && dictionary.cursor().step('a') &&
                     (!GetParam().ids || dictionary.id("ab") == 1U);
  EXPECT_EQ(allocation_count(), before);
  EXPECT_TRUE(right);
  EXPECT_EQ(collect(dictionary.words()).size(), 3);
  EXPECT_GT(allocation_count(), before) << "the counter does not count";
}

TEST_P(Queries, ACursorMovesThroughTheAutomaton) {
  const Dictionary dictionary = make_dictionary({"tap", "taps", "top", "tops"}, GetParam());
  Cursor cursor = dictionary.cursor();
  EXPECT_FALSE(cursor.to_next_sibling());
  EXPECT_FALSE(cursor.step("tx"));
  ASSERT_TRUE(cursor.step('t') && cursor.to_first_child());
  EXPECT_EQ(cursor.last_byte(), 'a');
  const Cursor after_ta = cursor;
  ASSERT_TRUE(cursor.to_next_sibling());
  EXPECT_EQ(cursor.last_byte(), 'o');
  EXPECT_EQ(cursor.state_id(), after_ta.state_id());
  EXPECT_FALSE(cursor.to_next_sibling() || cursor.is_word());
  EXPECT_TRUE(cursor.step("ps") && cursor.is_word());
  EXPECT_FALSE(cursor.to_first_child() || cursor.step('\0'));
}

TEST(Dictionary, SaysWhenItHasNoIds) {
  const Dictionary dictionary = make_dictionary({"a"});
  expect_error([&] { dictionary.id("a"); }, ErrorCode::kUnsupported, "--ids");
  expect_error([&] { dictionary.word(0); }, ErrorCode::kUnsupported, "--ids");
}

TEST(Dictionary, IsKeptOpenByARange) {
  const WordRange range = make_dictionary({"a", "b"}).with_prefix(std::string("b"));
  EXPECT_EQ(Words(range.begin(), WordRange::end()), Words{"b"});
}

TEST(Dictionary, IsSharedByThreads) {
  WordSet words;
  for (int i = 0; i < 2000; ++i) words.insert(std::to_string(i * i));
  const Dictionary dictionary = make_dictionary(words, {.ids = true});
  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      for (int i = 0; i < 50; ++i) expect_same_answers(dictionary, words, std::to_string(i), "5");
    });
  }
}

TEST(Dot, EscapesLabels) {
  std::ostringstream out;
  write_dot(make_dictionary({"\"", "\\", "\n", "\xC5"}), out);
  EXPECT_THAT(out.str(), ::testing::EndsWith(R"(  0;
  0 -> 1 [label="0x0A"];
  0 -> 1 [label="\""];
  0 -> 1 [label="\\"];
  0 -> 1 [label="0xC5"];
  1 [shape=doublecircle];
}
)"));
}

}  // namespace
}  // namespace minlex::test
