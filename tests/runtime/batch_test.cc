#include "runtime/batch/batch.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <valarray>

#include "runtime/internal/short_words.h"
#include "runtime/layouts/fast_layout.h"
#include "tests/runtime/emulated_avx512.h"
#include "tests/support/crafted_file.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

struct Kernel {
  const char* name;
  const batch::VectorKernel* functions;  // Null for the portable code.
};

constexpr std::array kKernels{
    Kernel{"Portable", nullptr},
    Kernel{"EmulatedAvx512", &kEmulatedAvx512Kernel},
#ifdef __x86_64__
    Kernel{"Avx2", &batch::kAvx2Kernel},
    Kernel{"Avx512", &batch::kAvx512Kernel},
#endif
};

class Batch : public ::testing::TestWithParam<Kernel> {
 protected:
  void SetUp() override {
    const batch::VectorKernel* const kernel = GetParam().functions;
    if (kernel != nullptr && !kernel->is_supported())
      GTEST_SKIP() << "this processor lacks the instructions";
  }

  // Tries 32-bit units, 64-bit units and tails.
  static void expect_answers(const WordSet& words, const std::vector<std::string_view>& queries) {
    for (const WriteOptions& options :
         {WriteOptions{.tails = false}, WriteOptions{.wide_units = true},
          WriteOptions{.tails = true}})
      expect_answers(make_dictionary(words, options), words, queries);
  }

  static void expect_answers(const Dictionary& dictionary, const WordSet& words,
                             const std::vector<std::string_view>& queries) {
    const Container file(dictionary.bytes(), "test");
    std::valarray<bool> found(true, queries.size() + 1);
    if (file.header().layout == format::kChainedLayout) {
      dictionary.contains_many(queries, {&found[0], queries.size()});
    } else if (file.section(format::kUnitsSection).element_bytes == 8) {
      batch::contains_many(GetParam().functions, WideLayout(file).unit_array(), queries, &found[0]);
    } else {
      batch::contains_many(GetParam().functions, NarrowLayout(file).unit_array(), queries,
                           &found[0]);
    }
    for (std::size_t i = 0; i < queries.size(); ++i) {
      ASSERT_EQ(found[i], words.contains(std::string(queries[i])))
          << i << ": " << quote(queries[i]);
    }
    EXPECT_TRUE(found[queries.size()]) << "wrote past the answers";
  }
};

INSTANTIATE_TEST_SUITE_P(EveryKernel, Batch, ::testing::ValuesIn(kKernels),
                         [](const auto& test) { return std::string(test.param.name); });

TEST_P(Batch, WalksFromManyPositionsOfAText) {
  for_each_seed(40, [](Random& random) {
    const std::string alphabet = random_alphabet(random);
    const std::string text = random_word(random, alphabet, 2 * batch::kChunk) +
                             std::string(kShortWordBytes, alphabet[0]);
    WordSet words = random_set(random, alphabet, 100, 5);
    for (int left = 20; left != 0; --left)
      words.insert(text.substr(random() % text.size(), random() % 40));
    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> expected(text.size(), 7);
    for (std::uint32_t start = 0;
         start + kShortWordBytes <= text.size() && starts.size() < batch::kChunk;
         start += random() % 2 == 0 ? 1 : 2) {
      starts.push_back(start);
      const std::string bytes = text.substr(start, kShortWordBytes);
      const auto longer = words.lower_bound(bytes);
      expected[start] = longer != words.end() && longer->starts_with(bytes) ? kMayBeLonger : 0;
      for (unsigned size = 1; size <= kShortWordBytes; ++size)
        expected[start] |= (words.contains(bytes.substr(0, size)) ? 1U : 0U) << (size - 1);
    }
    std::vector<std::uint32_t> lengths(text.size(), 7);
    if (const batch::VectorKernel* kernel = GetParam().functions) {
      const Dictionary dictionary = make_dictionary(words, {.tails = false});
      const Container file(dictionary.bytes(), "test");
      kernel->walk_text(NarrowLayout(file).unit_array(), text.data(), starts, lengths.data());
    } else {
      find_short_words(make_dictionary(words, {.wide_units = true}), text.data(), starts,
                       lengths.data());
    }
    EXPECT_EQ(lengths, expected);
  });
}

TEST_P(Batch, AgreesWithASet) {
  for_each_seed(60, [](Random& random) {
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
    expect_answers(words, {queries.begin(), queries.end()});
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
  expect_answers(words, queries);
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
  expect_answers(words, queries);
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
