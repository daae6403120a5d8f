#include "minlex/file_lexicon.h"

#include <array>
#include <thread>

#include "tests/runtime/lexicon/contract.h"

namespace minlex::test {
namespace {

TEST(FileLexicon, AnswersAsBruteForceDoes) {
  for_each_seed(150, [](Random& random) {
    const Entries entries = random_entries(random);
    const FileLexicon whole(dictionary_of(entries, random_encoding(random)));
    Budget budget;
    const FileLexicon paged = whole.for_call(
        {.budget = &budget, .page_items = 1 + (random() % 5), .page_bytes = 1 + (random() % 80)});
    for (int i = 0; i < 5; ++i) {
      expect_lexicon_answers(whole, entries, random);
      expect_lexicon_answers(paged, entries, random);
    }
  });
}

TEST(FileLexicon, ThreadsShareItsSpeller) {
  const FileLexicon lexicon(dictionary_of({{"car", 1}, {"žena", 1}}, {}));
  std::array<std::jthread, 4> threads;
  for (std::jthread& thread : threads)
    thread = std::jthread([&] { expect_lexicon_spells(lexicon); });
}

TEST(FileLexicon, ThreadsShareItsAnalyses) {
  const FileLexicon lexicon(analyzed_dictionary());
  std::array<std::jthread, 4> threads;
  for (std::jthread& thread : threads)
    thread = std::jthread([&] { expect_lexicon_analyzes(lexicon); });
}

TEST(FileLexicon, AListingOutlivesItsLexiconAndItsRequest) {
  const auto list = [] {
    return FileLexicon(make_dictionary({"a", "ab", "b"}))
        .prefixes_of({std::string("ab") + std::string(40, 'c')});
  };
  EXPECT_EQ(collect(list()), (Words{"a", "ab"}));
}

TEST(FileLexicon, OnlyACallPaysForWhatItCopies) {
  const FileLexicon lexicon = FileLexicon(make_dictionary({"a", "b", "c", "d"})).with_work(2);
  EXPECT_EQ(collect(lexicon.prefix({})).size(), 4U);
  expect_error([&] { collect(lexicon.grep({".*"})); }, ErrorCode::kLimit, "raise --max-work");
  Budget budget(2);
  const WordListing page = lexicon.for_call({&budget}).prefix({});
  EXPECT_EQ(Words(page.begin(), WordListing::end()), (Words{"a", "b"}));
  EXPECT_EQ(collect(lexicon.prefix({.page_token = page.next_page_token()})), (Words{"c", "d"}));
}

TEST(FileLexicon, RefusesWhatItCannotHonour) {
  const FileLexicon lexicon(endless_dictionary());
  expect_endless_listings(lexicon);
  const WordListing page = lexicon.prefix({.limit = 1});
  EXPECT_EQ(std::distance(page.begin(), WordListing::end()), 1);
  const std::string token = page.next_page_token();
  expect_error([&] { lexicon.complete({.page_token = token}); }, ErrorCode::kInvalidArgument,
               "page token");
  expect_error([&] { lexicon.prefix({}).next_page_token(); }, ErrorCode::kInvalidArgument,
               "read to its end");
  expect_error([&] { lexicon.fuzzy({.page_token = token}); }, ErrorCode::kInvalidArgument,
               "page token");
  expect_error([&] { lexicon.for_call({}); }, ErrorCode::kInvalidArgument, "budget");

  Budget budget;
  const FileLexicon served = lexicon.for_call({.budget = &budget, .name = "d", .batch = 1});
  const std::array<std::string_view, 2> words{"a", "b"};
  expect_error([&] { served.contains({words}); }, ErrorCode::kLimit, "at most 1 (--max-batch)");
  expect_error([&] { served.id({}); }, ErrorCode::kUnsupported, "dictionary \"d\" has no ids");
}

}  // namespace
}  // namespace minlex::test
