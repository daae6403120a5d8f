#include "runtime/batch/batch.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <valarray>

#include "runtime/layouts/fast_layout.h"
#include "tests/support/crafted_file.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

using batch::Kernel;

class Batch : public ::testing::TestWithParam<Kernel> {
 protected:
  void SetUp() override {
    if (!batch::is_supported(GetParam())) GTEST_SKIP() << "this processor lacks the instructions";
  }

  static void expect_answers(const Dictionary& dictionary, const WordSet& words,
                             const std::vector<std::string_view>& queries) {
    const Container file(dictionary.bytes(), "test");
    std::valarray<bool> found(true, queries.size() + 1);
    batch::contains_many(GetParam(), NarrowLayout(file).unit_array(), queries, &found[0]);
    for (std::size_t i = 0; i < queries.size(); ++i) {
      ASSERT_EQ(found[i], words.contains(std::string(queries[i])))
          << i << ": " << quote(queries[i]);
    }
    EXPECT_TRUE(found[queries.size()]) << "wrote past the answers";
  }
};

std::string kernel_name(const ::testing::TestParamInfo<Kernel>& test) {
  constexpr std::array kNames{"Portable", "Avx2", "Avx512"};
  return kNames.at(static_cast<std::size_t>(test.param));
}

INSTANTIATE_TEST_SUITE_P(EveryKernel, Batch,
                         ::testing::Values(Kernel::kPortable, Kernel::kAvx2, Kernel::kAvx512),
                         kernel_name);

TEST_P(Batch, AgreesWithASet) {
  for_each_seed(150, [](Random& random) {
    const std::string alphabet = random_alphabet(random);
    const WordSet words = random_set(random, alphabet, 200, 1 + (random() % 70));
    Words pool(words.begin(), words.end());
    pool.emplace_back();
    Words queries(random() % (random() % 2 == 0 ? 200 : 3 * batch::kChunk));
    for (std::string& query : queries) {
      query = pool[random() % pool.size()];
      if (random() % 4 == 0) query.resize(random() % (query.size() + 3));
      if (random() % 4 == 0 && !query.empty()) query[random() % query.size()] = alphabet[0];
    }
    expect_answers(make_dictionary(words, {.tails = false}), words,
                   {queries.begin(), queries.end()});
  });
}

TEST_P(Batch, ReadsNothingOutsideAWord) {
  const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  void* mapping = ::mmap(nullptr, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  ASSERT_NE(mapping, MAP_FAILED);
  char* readable = static_cast<char*>(mapping) + page;
  ASSERT_EQ(::mprotect(readable, page, PROT_READ | PROT_WRITE), 0);
  for (std::size_t i = 0; i < page; ++i) readable[i] = static_cast<char>('a' + (i % 23));
  WordSet words;
  std::vector<std::string_view> queries(1);
  for (std::size_t length = 0; length <= 70; ++length) {
    queries.emplace_back(readable, length);
    queries.emplace_back(readable + page - length, length);
    if (length % 5 != 4) words.emplace(queries.back());
    if (length % 7 != 6) words.emplace(readable, length);
  }
  expect_answers(make_dictionary(words, {.tails = false}), words, queries);
  ::munmap(mapping, 3 * page);
}

TEST_P(Batch, IsNotFooledByHugeWords) {
  const std::string huge((std::size_t{1} << 22U) + 1, 'a');
  const WordSet words{"", "a", huge.substr(0, kMaxWordBytes)};
  std::vector<std::string_view> queries(100, "a");
  for (const std::size_t length :
       {kMaxWordBytes, kMaxWordBytes + 1, huge.size() - 1, huge.size()}) {
    queries.emplace_back(huge.data(), length);
  }
  expect_answers(make_dictionary(words, {.tails = false}), words, queries);
}

TEST_P(Batch, StaysInsideACraftedFile) {
  CraftedFile file(build({"ab", "b"}).serialize());
  file.unit(file.index_of("a")) |= UINT32_MAX << detail::kBaseShift;
  std::vector<std::string_view> queries(100, "ab");
  queries.insert(queries.end(), {"b", "a\xFF\xFF"});
  expect_answers(file.open(), {"b"}, queries);
}

TEST(ContainsMany, RefusesTooLittleRoom) {
  const std::array<std::string_view, 2> words{"a", "b"};
  std::array<bool, 1> found{};
  expect_error([&] { make_dictionary({"a"}).contains_many(words, found); },
               ErrorCode::kInvalidArgument, "shorter");
}

}  // namespace
}  // namespace minlex::test
