#include "minlex/compile.h"

#include <algorithm>
#include <thread>

#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

std::string as_lines(const Words& words) {
  std::string text;
  for (const std::string& word : words) text += word + '\n';
  return text;
}

std::string compile_raw(const Words& words, Algorithm algorithm, unsigned threads) {
  const TemporaryFolder folder;
  compile({folder.write("list", as_lines(words))}, folder.path("out"),
          {.input = {.raw = true}, .algorithm = algorithm, .threads = threads});
  return read_file(folder.path("out"));
}

// Many blocks and ranges, with repeats, long shared prefixes, and lengths around each boundary.
Words hard_to_sort(Random& random) {
  const std::string alphabet = random_alphabet(random) + "ab";
  Words stems;
  for (const std::size_t length : {0U, 0U, 5U, 13U, 28U, 250U}) {
    if (length == 0 || random() % 2 == 0) stems.emplace_back(length, alphabet[0]);
  }
  Words words(5000 + (random() % 25000));
  for (std::string& word : words) {
    word = stems[random() % stems.size()] + random_word(random, alphabet, 10);
  }
  return words;
}

TEST(Compile, GivesTheSameBytesForAnyOrderAlgorithmAndThreadCount) {
  for_each_seed(12, [](Random& random) {
    Words words = hard_to_sort(random);
    const WordSet set(words.begin(), words.end());
    const std::string expected = as_text(build(set).serialize());
    const auto check = [&](Algorithm algorithm, unsigned threads) {
      EXPECT_TRUE(compile_raw(words, algorithm, threads) == expected)
          << "algorithm " << static_cast<int>(algorithm) << ", " << threads << " threads";
    };
    for (const unsigned threads : {1U, 2U, 7U}) check(Algorithm::kAuto, threads);
    check(Algorithm::kUnsorted, 1);
    std::ranges::sort(words);
    check(Algorithm::kSorted, 1);
    check(Algorithm::kAuto, 3);
    words.assign(set.begin(), set.end());
    check(Algorithm::kAuto, 4);
    std::ranges::rotate(words, words.end() - 1);
    check(Algorithm::kAuto, 4);
  });
}

TEST(Compile, SortsLongWordsThatArePrefixesOfEachOther) {
  Words words;
  for (std::size_t length = kMaxWordBytes; length > 1000; length -= 997) {
    words.emplace_back(length, 'a');
    words.push_back(words.back().substr(1) + 'b');
  }
  const std::string expected = as_text(build({words.begin(), words.end()}).serialize());
  EXPECT_TRUE(compile_raw(words, Algorithm::kAuto, 3) == expected);
  std::ranges::sort(words);
  EXPECT_TRUE(compile_raw(words, Algorithm::kAuto, 3) == expected);
}

TEST(Compile, ReportsTheFirstErrorWhicheverThreadFindsIt) {
  Words lines(100000, "word");
  for (std::size_t i = 60000; i < lines.size(); i += 100) lines[i] = "\xFF";
  const TemporaryFolder folder;
  const std::string list = folder.write("list", as_lines(lines));
  expect_error([&] { compile({list}, folder.path("out"), {.threads = 8}); }, ErrorCode::kBadInput,
               list + ":60001: ");
  EXPECT_EQ(folder.file_count(), 1);
}

TEST(Update, LosesNoWordToOtherThreads) {
  const TemporaryFolder folder;
  const std::string path = folder.path("dictionary");
  build({}).save(path);
  WordSet words;
  {
    std::vector<std::jthread> threads;
    for (int i = 0; i < 16; ++i) {
      const std::string word = *words.insert("word" + std::to_string(i)).first;
      threads.emplace_back([&, list = folder.write(word, word)] { update(path, {.add = {list}}); });
    }
  }
  EXPECT_EQ(read_file(path), as_text(build(words).serialize()));
}

}  // namespace
}  // namespace minlex::test
