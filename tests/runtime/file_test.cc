#include <fstream>

#include "minlex/compile.h"
#include "tests/support/crafted_file.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

TEST(Open, NamesTheFileAndTheCause) {
  const TemporaryFolder folder;
  const auto check = [](const std::string& path, ErrorCode code, const std::string& text) {
    expect_error([&] { Dictionary::open(path); }, code, path + ": " + text);
  };
  check(folder.path("absent"), ErrorCode::kIo, "cannot open: No such file");
  check(folder.path(""), ErrorCode::kIo, "cannot read: Is a directory");
  check(folder.write("empty", ""), ErrorCode::kNotADictionary, "not a minlex dictionary");
  check(folder.write("list", "a\nb\n"), ErrorCode::kNotADictionary, "not a minlex dictionary");
  check("/dev/zero", ErrorCode::kNotADictionary, "not a minlex dictionary");
}

TEST(Open, RefusesANewerFormatByName) {
  CraftedFile version(build({"a"}).serialize());
  CraftedFile layout = version;
  CraftedFile flags = version;
  version.header().version = 99;
  layout.header().layout = 77;
  flags.header().flags = 64;
  expect_error([&] { version.open(); }, ErrorCode::kNewerFormat, "format version 99");
  expect_error([&] { layout.open(); }, ErrorCode::kNewerFormat, "layout 77");
  expect_error([&] { flags.open(); }, ErrorCode::kNewerFormat, "flags 64");
}

TEST(Open, PassesOverAnUnknownSectionWhichUpdateWillNotDrop) {
  CraftedFile file(build({"a"}).serialize({.ids = true}));
  file.section(2).kind = 1000;
  EXPECT_TRUE(file.open().contains("a"));
  const TemporaryFolder folder;
  const std::string path = folder.write("newer", as_text(file.open().bytes()));
  expect_error([&] { update(path, {}); }, ErrorCode::kNewerFormat, "would drop");
}

TEST(Open, CanSkipTheChecksum) {
  std::vector<std::byte> bytes = build({"a"}).serialize();
  bytes.back() ^= std::byte{1};
  expect_error([&] { Dictionary::from_bytes(bytes); }, ErrorCode::kDamaged, "checksum");
  const Dictionary unchecked = Dictionary::from_bytes(bytes, {.verify_checksum = false});
  EXPECT_TRUE(unchecked.contains("a"));
  expect_error([&] { unchecked.verify(); }, ErrorCode::kDamaged, "checksum");
}

TEST(Open, TakesBytesAtAnyAlignment) {
  const WordSet words{"a", "ab"};
  std::vector<std::byte> bytes = build(words).serialize({.ids = true});
  bytes.insert(bytes.begin(), std::byte{0});
  expect_same_answers(Dictionary::from_bytes(std::span(bytes).subspan(1)), words, "ab", "b");
}

TEST(Open, ACopyOutlivesItsFile) {
  const TemporaryFolder folder;
  build({"a"}).save(folder.path("d"));
  const Dictionary dictionary = Dictionary::open(folder.path("d"), {.copy_to_memory = true});
  folder.write("d", "");
  EXPECT_TRUE(dictionary.contains("a"));
}

TEST(Open, FindsSectionsPastFourGibibytes) {
  constexpr std::uint64_t kGap = std::uint64_t{5} << 30U;
  const WordSet words{"far", "farther"};
  CraftedFile file(build(words).serialize({.ids = true, .wide_units = true}));
  const std::uint64_t table_end = file.section(0).offset;
  for (std::size_t i = 0; i < 3; ++i) file.section(i).offset += kGap;
  file.header().file_bytes += kGap;
  const std::string content = as_text(file.bytes());
  const TemporaryFolder folder;
  {
    std::ofstream sparse(folder.path("d"), std::ios::binary);
    sparse << content.substr(0, table_end);
    sparse.seekp(kGap, std::ios::cur) << content.substr(table_end);
  }
  expect_same_answers(Dictionary::open(folder.path("d"), {.verify_checksum = false}), words, "far",
                      "g");
}

// These files were written by the first release of each format version. They never change.
TEST(GoldenFiles, OpenWhole) {
  const WordSet words{"C#", "ad hoc", "o'clock", "žena", "žene", "ženou", "ženu", "ženy", "😀"};
  for (const char* name : {"v1.dawg", "v1-ids.dawg", "v1-wide-ids.dawg", "v1-compact.dawg"}) {
    SCOPED_TRACE(name);
    const Dictionary dictionary = Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / name);
    dictionary.verify();
    EXPECT_TRUE(dictionary.info().is_nfc_text);
    EXPECT_EQ(dictionary.info().has_ids, std::string_view(name).ends_with("ids.dawg"));
    EXPECT_EQ(collect(dictionary.words()), Words(words.begin(), words.end()));
    for (const std::string& word : words) expect_same_answers(dictionary, words, word, "ženu");
  }
  // Of the pattern (ha)+|žen[ay].
  const Dictionary infinite =
      Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / "v1-infinite.dawg");
  infinite.verify();
  EXPECT_TRUE(infinite.contains("hahaha") && !infinite.contains("hah") &&
              !infinite.info().is_finite);
  EXPECT_EQ(collect(infinite.with_prefix("ž")), (Words{"žena", "ženy"}));
}

// It has the prefixes of a text, so it pins the miss filter's hash for each length. Verifying tries
// each word in both indexes.
TEST(GoldenFiles, KeepTheirIndexes) {
  const Dictionary dictionary =
      Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / "v1-indexes.dawg");
  EXPECT_TRUE(dictionary.info().has_fuzzy_index && dictionary.info().has_miss_filter);
  EXPECT_EQ(dictionary.size(), 40);
  EXPECT_NO_THROW(dictionary.verify());
}

TEST(GoldenFiles, KeepLongWordsAndValues) {
  for (const char* name : {"v1-chained-values.dawg", "v1-compact-values.dawg"}) {
    const Dictionary dictionary = Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / name);
    dictionary.verify();
    EXPECT_EQ(dictionary.size(), 60);
    for (int i = 0; i < 60; ++i) {
      const std::string word = "https://example.org/" + std::to_string(i) + "/a-long-chain/" +
                               std::to_string(i * i) + ".html";
      EXPECT_EQ(dictionary.get(word), std::to_string(i % 7)) << name;
      EXPECT_TRUE(dictionary.contains(word));
    }
  }
}

}  // namespace
}  // namespace minlex::test
