// What a store makes of a folder that was torn, damaged, or written by an earlier release.

#include <filesystem>
#include <optional>

#include "tests/store/support.h"
#include "tests/support/files.h"

namespace minlex::test {
namespace {

using store::EntryKind;

enum class Ending : std::uint8_t { kAtOnce, kAfterARest, kClosed };

// Returns a folder whose dictionary has the words 0 to 5, of which the last four are in two
// segments.
Medium::Files folder_after(Ending ending) {
  Medium medium;
  std::optional<store::Ledger> ledger(std::in_place, medium.disk(), no_merges());
  commit_one(*ledger, entry_with_file(EntryKind::kCreate, "d", make_dictionary({"0"})));
  for (const char* word : {"1", "2", "3", "4", "5"}) {
    commit_one(*ledger, store::encode_write("d", {.add = {word}}, {}));
    if (*word == '1') ledger->checkpoint();
    if (*word != '3') continue;
    medium.fail(medium.calls() + 9, 1);  // After the new segment, and before the new snapshot.
    EXPECT_THROW(ledger->checkpoint(), Error);
  }
  if (ending == Ending::kAfterARest) ledger->rest();
  if (ending == Ending::kClosed) ledger.reset();
  return medium.files();
}

struct Reopened {
  std::size_t words = 0;
  std::string warnings;
};

Reopened reopened(const Medium::Files& files) {
  Medium medium(files);
  Reopened result;
  const StoreOptions options{
      .on_warning = [&](const std::string& text) { result.warnings += text; }};
  const store::Ledger ledger(medium.disk(), options);
  result.words = contents_of(ledger).at("d").size();
  return result;
}

TEST(StoreDamage, AChangedByteIsAnErrorOrHarmless) {
  for (const Ending ending : {Ending::kAfterARest, Ending::kClosed}) {
    const Medium::Files files = folder_after(ending);
    ASSERT_EQ(files.size(), ending == Ending::kClosed ? 5U : 4U);
    for (const auto& [name, bytes] : files) {
      std::size_t harmless = 0;
      const std::size_t used = bytes.find_last_not_of('\0') + 1;
      for (std::size_t at = 0; at < used; ++at) {
        Medium::Files damaged = files;
        damaged[name][at] ^= 0x10;
        try {
          EXPECT_EQ(reopened(damaged).words, 6U) << name << " at " << at;
          ++harmless;
        } catch (const Error& error) {
          EXPECT_EQ(error.code(), ErrorCode::kDamaged) << error.what();
          EXPECT_THAT(error.what(),
                      ::testing::AllOf(::testing::HasSubstr(name), ::testing::HasSubstr("backup")));
        }
      }
      EXPECT_LE(harmless, name == "log-00000003" ? 32U : 0U) << name;  // The last, empty record.
    }
  }
}

TEST(StoreDamage, ATornEndIsDroppedWithAWarning) {
  const Medium::Files files = folder_after(Ending::kAtOnce);
  const std::size_t used = files.at("log-00000003").find_last_not_of('\0') + 1;
  std::map<std::size_t, int> outcomes;
  for (std::size_t size = 40; size < used; ++size) {
    Medium::Files torn = files;
    torn["log-00000003"].resize(size);
    const Reopened found = reopened(torn);
    ++outcomes[found.words];
    if (outcomes[found.words] > 1) {
      EXPECT_THAT(found.warnings, ::testing::HasSubstr("unfinished write"));
    }
  }
  EXPECT_THAT(outcomes, ::testing::ElementsAre(::testing::Key(4), ::testing::Key(5)));
  EXPECT_EQ(reopened(files).words, 6U);
  EXPECT_EQ(reopened(files).warnings, "");
}

TEST(StoreDamage, ALostMiddleIsAnError) {
  const Medium::Files files = folder_after(Ending::kAtOnce);
  for (const auto& [name, bytes] : files) {
    if (name == "log-00000003") continue;
    Medium::Files without = files;
    without.erase(name);
    expect_error([&] { reopened(without); }, ErrorCode::kDamaged, "backup");
    for (std::size_t size = 0; size < bytes.size(); size += 1 + (bytes.size() / 300)) {
      without[name] = bytes.substr(0, size);
      expect_error([&] { reopened(without); }, ErrorCode::kDamaged, name);
    }
  }
  Medium::Files zeroed = files;
  zeroed["log-00000003"].replace(40, 40, 40, '\0');
  expect_error([&] { reopened(zeroed); }, ErrorCode::kDamaged,
               "log-00000003: the log is damaged at byte 40");
}

TEST(StoreDamage, ALostEndIsAnErrorOnceTheStoreWasClosed) {
  const Medium::Files files = folder_after(Ending::kClosed);
  const std::string last = "log-00000003";
  Medium::Files damaged = files;
  for (std::size_t size = 0; size < files.at(last).size(); ++size) {
    damaged[last] = files.at(last).substr(0, size);
    expect_error([&] { reopened(damaged); }, ErrorCode::kDamaged, last);
    damaged[last].resize(files.at(last).size());
    if (damaged != files) expect_error([&] { reopened(damaged); }, ErrorCode::kDamaged, last);
  }
  damaged.erase(last);
  expect_error([&] { reopened(damaged); }, ErrorCode::kDamaged, last + ": the file is missing");
}

TEST(StoreDamage, ARefusedFolderIsLeftAsItWas) {
  Medium::Files files = folder_after(Ending::kClosed);
  files["log-00000003"][50] ^= 1;
  Medium medium(files);
  EXPECT_THROW(store::Ledger(medium.disk(), no_merges()), Error);
  EXPECT_EQ(medium.files(), files);
}

// The folder has a snapshot with waiting changes, and then a log with each kind of entry.
TEST(StoreGolden, OpensAFolderOfVersion1) {
  const TemporaryFolder folder;
  std::filesystem::copy(MINLEX_GOLDEN "/data-v1", folder.path("data"));
  Store store(folder.path("data"), no_merges());
  EXPECT_EQ(store.names(), (Words{"counts", "replaced", "seeded"}));
  EXPECT_EQ(store.revision(), 12U);
  const LiveVersion counts = store.read("counts");
  EXPECT_EQ(counts.lexicon().complete({}).completions,
            (std::vector<Completion>{{"žena", 300}, {"car", 5}, {"cart", 0}}));
  const std::array<std::string_view, 2> words{"car", "žena"};
  EXPECT_THAT(counts.lexicon().get({words}).values, ::testing::ElementsAre("Auto", "Frau"));
  EXPECT_EQ(words_in(store.read("replaced").lexicon()), Words{"third"});
  EXPECT_EQ(words_in(store.read("seeded").lexicon()), (Words{"added", "seed"}));
  for (const auto& [word, id] : {std::pair("cart", "in the snapshot"), {"car", "in the log"}})
    EXPECT_TRUE(store.write("counts", {.add = {word}}, {id}).is_repeat);
}

}  // namespace
}  // namespace minlex::test
