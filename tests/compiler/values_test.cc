#include <map>

#include "minlex/compile.h"
#include "tests/support/crafted_file.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

using ValueMap = std::map<std::string, std::string>;

std::vector<std::byte> file_with(const ValueMap& map, WriteOptions options = {}) {
  WordSet words;
  std::vector<std::string_view> values;
  for (const auto& [word, value] : map) {
    words.insert(words.end(), word);
    values.emplace_back(value);
  }
  options.ids = true;
  return with_values(make_dictionary(words, options), values);
}

void expect_values(const ValueMap& map, const WriteOptions& options = {}) {
  const Dictionary dictionary = Dictionary::from_bytes(file_with(map, options));
  dictionary.verify();
  for (const auto& [word, value] : map) ASSERT_EQ(dictionary.get(word), value) << quote(word);
  EXPECT_EQ(dictionary.get("missing"), std::nullopt);
}

TEST(Values, ALongerWordDoesNotInheritOne) {
  for (const WriteOptions& options : every_encoding())
    expect_values({{"a", "1"}, {"ab", "0"}, {"abc", "0"}}, options);
}

TEST(Values, AgreeWithAMap) {
  for_each_seed(100, [](Random& random) {
    const std::string alphabet = random_alphabet(random);
    ValueMap map;
    for (const std::string& word : random_set(random, alphabet, 50, 5))
      map[word] = random_word(random, alphabet + "\t\n", 3);
    expect_values(map, random_encoding(random));
  });
}

TEST(Values, CrossEachWidthOfTheirNumbersAndEnds) {
  for (const std::size_t edge :
       {std::size_t{1} << 8U, std::size_t{1} << 16U, std::size_t{1} << 24U}) {
    for (const std::size_t size : {edge - 1, edge, edge + 1}) {
      expect_values({{"a", "x"}, {"b", std::string(size - 2, 'y')}, {"c", "z"}, {"d", "x"}});
      if (edge > 1 << 16) continue;
      ValueMap map{{"again", "0"}};
      for (std::size_t i = 0; i < size; ++i) map[std::to_string(i)] = std::to_string(i);
      expect_values(map);
    }
  }
}

TEST(Values, EqualOnesAreStoredOnce) {
  const std::string value(100'000, 'v');
  EXPECT_LT(file_with({{"a", value}, {"b", ""}, {"c", value}}).size(), 110'000);
}

TEST(Values, NeedIdsAndOneForEachWord) {
  const std::vector<std::string_view> one{"1"};
  expect_error([&] { with_values(make_dictionary({"a"}), one); }, ErrorCode::kInvalidArgument,
               "ids");
  EXPECT_THROW(with_values(make_dictionary({"a", "b"}, {.ids = true}), one), Error);
  expect_error([&] { make_dictionary({"a"}).get("a"); }, ErrorCode::kUnsupported, "--values");
}

TEST(Damage, AValueOutsideItsSectionIsRefused) {
  for (const std::size_t section : {3, 4}) {
    CraftedFile file(file_with({{"a", "x"}, {"b", "x"}}));
    file.bytes()[file.section(section).offset] = std::byte{2};
    expect_error([&] { file.open().get("a"); }, ErrorCode::kDamaged, "value");
    expect_error([&] { file.open().verify(); }, ErrorCode::kDamaged, "value");
  }
}

}  // namespace
}  // namespace minlex::test
