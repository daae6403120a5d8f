// The fuzzy index and the miss filter: what is written, kept and verified.

#include <valarray>

#include "compiler/tables/copied_sections.h"
#include "minlex/compile.h"
#include "runtime/internal/file_parts.h"
#include "runtime/internal/miss_filter.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

constexpr ExtraIndexes kBothIndexes{.fuzzy_index = true, .miss_filter = true};

TEST(Indexes, HoldTheReversedWordsAndChangeNoAnswer) {
  for_each_seed(150, [](Random& random) {
    const std::string alphabet = random_alphabet(random) + '\n';
    const WordSet words = random_set(random, alphabet, 300, 7);
    const Dictionary dictionary = indexed(make_dictionary(words, random_encoding(random)));
    dictionary.verify();
    WordSet reversed;
    for (const std::string& word : words) reversed.emplace(word.rbegin(), word.rend());
    const Dictionary index = inner_dictionary(dictionary, format::kReversedSection).value();
    EXPECT_EQ(collect(index.words()), Words(reversed.begin(), reversed.end()));
    EXPECT_EQ(index.info().layout, dictionary.info().layout);
    for (int probe = 0; probe < 20; ++probe)
      expect_same_answers(dictionary, words, random_word(random, alphabet, 7), "");
  });
}

// Runs of hits turn the filter off, and misses turn it on again.
TEST(Indexes, LookupsAreExactInAnyMixOfHitsAndMisses) {
  for_each_seed(16, [](Random& random) {
    const WordSet words = random_paths(random, "abc/", 500);
    const Words listed(words.begin(), words.end());
    if (listed.empty()) return;
    const Dictionary dictionary = indexed(make_dictionary(words, random_encoding(random)));
    Words queries;
    while (queries.size() < 10'000) {
      const auto percent_changed = random() % 3 * 50;
      for (auto left = random() % 1000; left != 0; --left) {
        queries.push_back(listed[random() % listed.size()]);
        if (random() % 100 < percent_changed) queries.back() += random_word(random, "abc/", 2);
      }
    }
    const std::vector<std::string_view> views(queries.begin(), queries.end());
    std::valarray<bool> found(views.size());
    dictionary.contains_many(views, {&found[0], found.size()});
    for (std::size_t i = 0; i < queries.size(); ++i) {
      ASSERT_EQ(found[i], words.contains(queries[i])) << i;
      ASSERT_EQ(dictionary.contains(queries[i]), words.contains(queries[i])) << i;
    }
  });
}

TEST(Indexes, TheFilterIsSmallAndRejectsMostMisses) {
  constexpr int kCount = 20'000;
  WordSet words;
  for (int i = 0; i < kCount; ++i) words.insert(std::to_string(2 * i) + ".example");
  const Dictionary plain = make_dictionary(words);
  const Dictionary filtered = Dictionary::from_bytes(with_indexes(plain, {.miss_filter = true}));
  EXPECT_FALSE(filtered.info().has_fuzzy_index);
  EXPECT_LE(8 * (filtered.info().bytes - plain.info().bytes), 12 * kCount);
  const MissFilter filter(container_of(filtered));
  int passed = 0;
  for (int i = 0; i < kCount; ++i)
    passed += filter.may_contain(std::to_string((2 * i) + 1) + ".example") ? 1 : 0;
  EXPECT_LT(passed, kCount / 50);
}

TEST(Indexes, EveryJobWritesWhatCompilingWould) {
  const TemporaryFolder folder;
  const auto compiled = [&](const char* name, const char* lines, const CompileOptions& options) {
    compile({folder.write("list", lines)}, folder.path(name), options);
    return folder.path(name);
  };
  const auto bytes_of = [](const Dictionary& dictionary) { return as_text(dictionary.bytes()); };
  const std::string both =
      bytes_of(Dictionary::open(compiled("both", "cat\ndog\n", {.indexes = kBothIndexes})));
  const std::string cat = compiled("cat", "cat\n", {.indexes = kBothIndexes});
  const std::string compact =
      compiled("compact", "cat\ndog\n", {.layout = LayoutKind::kCompact, .indexes = kBothIndexes});
  const std::string dog = compiled("dog", "dog\n", {});
  const std::string out = folder.path("out");
  EXPECT_EQ(bytes_of(update(cat, {.add = {folder.path("list")}, .output = out}).dictionary), both);
  EXPECT_EQ(bytes_of(combine(SetOperation::kUnion, {dog, cat}, out)), both);
  EXPECT_EQ(bytes_of(convert(compact, out, {})), both);
  EXPECT_FALSE(combine(SetOperation::kDifference, {dog, cat}, out).info().has_miss_filter);
}

TEST(Indexes, AreRefusedForEndlessWords) {
  const TemporaryFolder folder;
  const auto compile_with = [&](ExtraIndexes indexes) {
    compile({}, folder.path("d"), {.languages = {{"a+"}}, .indexes = indexes});
  };
  expect_error([&] { compile_with({.fuzzy_index = true}); }, ErrorCode::kUnsupported,
               "--fuzzy-index");
  expect_error([&] { compile_with({.miss_filter = true}); }, ErrorCode::kUnsupported,
               "--miss-filter");
}

TEST(Indexes, ThoseOfOtherWordsFailVerification) {
  const Dictionary words = make_dictionary({"cat", "dog"});
  const auto expect_fault = [&](const WordSet& others, ExtraIndexes indexes, const char* fault) {
    const Dictionary other = Dictionary::from_bytes(with_indexes(make_dictionary(others), indexes));
    const Extras extras = copied_sections({&other, 1}, &format::SectionKind::convert);
    expect_error(
        [&] { Dictionary::from_bytes(with_extras(words, extras, {}).to_vector()).verify(); },
        ErrorCode::kDamaged, fault);
  };
  expect_fault({"cat", "cow"}, {.fuzzy_index = true}, "the fuzzy index lacks a word");
  expect_fault({"cat", "cow", "dog"}, {.fuzzy_index = true}, "a wrong number of words");
  expect_fault({"cat", "cow"}, {.miss_filter = true}, "the miss filter lacks a word");
}

}  // namespace
}  // namespace minlex::test
