// Live dictionaries with spelling rules or analyses. The oracle is update().

#include "minlex/compile.h"
#include "store/words/live_dictionary.h"
#include "tests/runtime/lexicon/contract.h"
#include "tests/store/support.h"
#include "tests/support/files.h"

namespace minlex::test {
namespace {

TEST(LiveSpelling, FollowsTheRulesAsUpdateDoes) {
  const TemporaryFolder folder;
  folder.write(
      "d.aff",
      "SET UTF-8\nCOMPOUNDFLAG C\nCOMPOUNDMIN 1\nFORBIDDENWORD F\nNOSUGGEST N\nKEEPCASE K\n"
      "SFX S Y 1\nSFX S 0 s .\n");
  const std::string source = folder.write(
      "d.dic", "8\nfoot/CS\nball/CS\nfootball/N\nballfoot/F\niPod/S\nkg/K\ndamn/N\nParis\n");
  const Words pool{"foot",  "balls", "football", "ballfoot", "ballball", "iPod",
                   "iPods", "kg",    "damn",     "Paris",    "eBay",     "new"};
  Words probes = pool;
  probes.insert(probes.end(), {"IPOD", "Ipod", "IPODS", "KG", "dam", "fotball", "PARIS", "EBAY",
                               "New", "ballfot"});

  for_each_seed(12, [&](Random& random) {
    const std::string path = folder.path("d.dawg");
    Dictionary updated = compile(
        {source}, path, {.layout = random() % 2 == 0 ? LayoutKind::kFast : LayoutKind::kCompact});
    store::LiveDictionary live(updated, 0);
    for (int step = 0; step < 10; ++step) {
      const std::string& added = pool[random() % pool.size()];
      const std::string& removed = pool[random() % pool.size()];
      SCOPED_TRACE(testing::Message() << "adding " << added << " and removing " << removed);
      updated = update(path, {{folder.write("add", added)}, {folder.write("remove", removed)}})
                    .dictionary;
      live.apply(live.stage("d", {.add = {added}, .remove = {removed}}), 1);

      const std::shared_ptr<const store::Version> version = live.version();
      const Speller expected(updated);
      const Speller& got = version->indexed().speller();
      for (const std::string& word : probes) {
        EXPECT_EQ(got.accepts(word), expected.accepts(word)) << word;
        EXPECT_EQ(got.suggest(word), expected.suggest(word)) << word;
        EXPECT_EQ(got.explain(word).reasons, expected.explain(word).reasons) << word;
      }
      const Dictionary merged = store::merged_file(version->state());
      ASSERT_EQ(as_text(merged.bytes()), as_text(updated.bytes()));
      if (random() % 3 == 0) live.rebase(*version, merged, {});
    }
  });
}

TEST(LiveSpelling, ARemovedFormLosesItsReadings) {
  const TemporaryFolder folder;
  const std::string table = folder.write("table", "am\tbe\t1\nare\tbe\t2\nis\tbe\t3\n");
  for (const LayoutKind layout : {LayoutKind::kFast, LayoutKind::kCompact}) {
    const std::string path = folder.path("d.dawg");
    store::LiveDictionary live(compile({table}, path, {.layout = layout, .analyses = true}), 0);
    live.apply(live.stage("d", {.add = {"art"}, .remove = {"am"}}), 1);
    const FileLexicon& lexicon = live.version()->indexed();
    EXPECT_EQ(words_in(lexicon), (Words{"are", "art", "is"}));
    EXPECT_EQ(lexicon.speller().analyze("am").size(), 0U);
    EXPECT_EQ(lexicon.speller().analyze("is"), (std::vector<Reading>{{"be", "3"}}));
    EXPECT_EQ(lexicon.speller().forms("be"), (std::vector<Form>{{"are", "2"}, {"is", "3"}}));
    const Dictionary updated =
        update(path, {{folder.write("add", "art")}, {folder.write("remove", "am")}}).dictionary;
    EXPECT_EQ(as_text(store::merged_file(live.version()->state()).bytes()),
              as_text(updated.bytes()));
  }
}

TEST(LiveSpelling, ALinkedDictionaryIsServedButNotWritten) {
  const TemporaryFolder folder;
  Store store(folder.path("data"));
  store.create("d", Dictionary::open(MINLEX_GOLDEN "/v1-linked.dawg"));
  expect_error([&] { store.write("d", {.add = {"a"}}); }, ErrorCode::kUnsupported, "linked stems");
  EXPECT_EQ(store.read("d").info().layout, "linked");
}

}  // namespace
}  // namespace minlex::test
