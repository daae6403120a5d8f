// The public interface, on a real folder, and the threads behind it.

#include <filesystem>
#include <latch>
#include <thread>

#include "minlex/compile.h"
#include "tests/store/support.h"
#include "tests/support/files.h"

namespace minlex::test {
namespace {

using store::EntryKind;

bool eventually(const std::function<bool()>& holds) {
  for (int tries = 0; tries < 6000 && !holds(); ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  return holds();
}

class StoreTest : public ::testing::Test {
 protected:
  Words words(std::string_view name = "d") const { return words_in(store_->read(name).lexicon()); }
  void reopen() {
    store_.reset();
    store_ = std::make_unique<Store>(folder_.path("a/data"), no_merges());
  }

  TemporaryFolder folder_;
  std::unique_ptr<Store> store_ = std::make_unique<Store>(folder_.path("a/data"), no_merges());
};

TEST_F(StoreTest, ABadWordRefusesItsWholeBatch) {
  store_->create("d", DictionaryTraits{.weights = true});
  const std::vector<std::pair<std::string, std::string>> faults{
      {"", "\"\" is empty"},           {"a\nb", R"("a\x0Ab" has a tab, a line end)"},
      {"a\tb", "control character"},   {"a\u2028b", "control character"},
      {" a", "\" a\" starts or ends"}, {"a\u00A0", "white space"},
      {"\uFEFFa", "white space"},      {"a\xFF", R"("a\xFF" is not valid UTF-8)"}};
  for (const auto& [word, message] : faults) {
    expect_error([&] { store_->write("d", {.add = {"good", word}}); }, ErrorCode::kBadInput,
                 message);
    expect_error([&] { store_->write("d", {{"good"}, {{word}}}); }, ErrorCode::kBadInput, message);
    expect_error([&] { store_->write("d", {{"good"}, {}, {word}}); }, ErrorCode::kBadInput,
                 message);
  }
  expect_error([&] { store_->write("d", {{"good"}, {{"w", 1}, {"w", {}, -2}}}); },
               ErrorCode::kBadInput, "adding -2 to the weight 1 of \"w\"");
  expect_error([&] { store_->write("d", {{"good"}, {{"w", UINT64_MAX, 1}}}); },
               ErrorCode::kBadInput, "leaves the range");
  expect_error([&] { store_->write("d", {{"good"}, {{.word = "w", .value = ""}}}); },
               ErrorCode::kUnsupported, "has no values, so \"w\" cannot");
  reopen();
  EXPECT_EQ(words(), Words());
  EXPECT_EQ(store_->revision(), 1U);
}

TEST_F(StoreTest, StoresWordsAsCompileWould) {
  store_->create("d", make_dictionary({"a\tb"}, {.nfc_text = true}));
  EXPECT_EQ(
      store_->write("d", {.add = {"z\u030Cena", "žena", "new york"}, .remove = {"a\tb"}}).added,
      2U);
  EXPECT_TRUE(store_->read("d").contains("z\u030Cena"));
  EXPECT_EQ(words(), (Words{"new york", "žena"}));
  store_->create("raw", DictionaryTraits{.raw = true});
  store_->write("raw", {.add = {"", "\xFF\n"}});
  EXPECT_EQ(words("raw"), (Words{"", "\xFF\n"}));
}

TEST_F(StoreTest, ASnapshotHasTheBytesOfCompile) {
  store_->create("d", DictionaryTraits{.weights = true, .values = true});
  store_->write("d", {{"plain"}, {{"car", 2, 3, "Auto"}, {"gone", 9, 0, "weg"}}, {"gone"}});
  store_->write("d", {{"car", "gone"}, {{.word = "car", .add_weight = -1}}});
  const std::string table = folder_.write("t.csv", "word,n,v\ncar,4,Auto\ngone,0,\nplain,0,\n");
  const Dictionary compiled =
      compile({table}, folder_.path("t.dawg"), {.columns = {"word", "n", "v"}});
  EXPECT_NE(store_->read("d").info().checksum, compiled.info().checksum);
  EXPECT_EQ(store_->read("d").waiting_changes(), 3U);
  const DictionarySnapshot snapshot = store_->snapshot("d");
  EXPECT_EQ(as_text(snapshot.file.bytes()), as_text(compiled.bytes()));
  EXPECT_EQ(snapshot.revision, 3U);
  EXPECT_EQ(store_->read("d").info().checksum, compiled.info().checksum);
  EXPECT_EQ(store_->read("d").waiting_changes(), 0U);
}

TEST_F(StoreTest, ARequestIdIsAppliedOnce) {
  store_->create("d", DictionaryTraits{.weights = true}, {"make"});
  const WriteBatch count{.entries = {{.word = "w", .add_weight = 1}}};
  EXPECT_FALSE(store_->write("d", count, {"one"}).is_repeat);
  store_->write("d", count);
  reopen();
  const WriteResult again = store_->write("d", count, {"one"});
  EXPECT_EQ(std::tuple(again.is_repeat, again.revision, again.added), std::tuple(true, 2U, 1U));
  EXPECT_TRUE(store_->create("d", DictionaryTraits{.weights = true}, {"make"}).is_repeat);
  expect_error([&] { store_->write("d", {.add = {"x"}}, {"one"}); }, ErrorCode::kInvalidArgument,
               "another request");
  EXPECT_EQ(store_->read("d").lexicon().complete({}).completions,
            (std::vector<Completion>{{"w", 2}}));
}

TEST(RecentRequests, AreForgottenByAgeButNotTheLatest) {
  using store::RecentRequests;
  RecentRequests requests;
  const std::uint64_t count = RecentRequests::kLeast + 5;
  for (std::uint64_t key = 1; key <= count; ++key)
    requests.add({.key = key, .seconds = 1000}, {key});
  requests.add({.seconds = 1000 + RecentRequests::kSeconds}, {});
  EXPECT_TRUE(requests.result_of({.key = 1}));
  requests.add({.seconds = 1'000'000}, {});
  EXPECT_FALSE(requests.result_of({.key = 5}));
  EXPECT_EQ(requests.result_of({.key = 6}).value_or(WriteResult()).revision, 6U);
}

TEST_F(StoreTest, CreatesReplacesAndDrops) {
  const Dictionary file = make_dictionary({"file"});
  expect_fault([&] { store_->write("d", {}); }, StoreFault::kNotFound, "\"d\"");
  expect_fault([&] { store_->replace("d", file); }, StoreFault::kNotFound, "\"d\"");
  store_->create("d");
  expect_fault([&] { store_->create("d"); }, StoreFault::kAlreadyExists, "\"d\"");
  store_->replace("d", file);
  const std::uint64_t written = store_->write("d", {.add = {"written"}}).revision;
  const LiveVersion held = store_->read("d");
  expect_fault([&] { store_->replace("d", file); }, StoreFault::kConflict, "has had writes");
  const WriteTerms stale{.if_unchanged_since = written - 1};
  expect_fault([&] { store_->replace("d", file, EarlierWrites::kDiscard, stale); },
               StoreFault::kConflict, "at revision 3");
  expect_fault([&] { store_->write("d", {}, stale); }, StoreFault::kConflict, "at revision 3");
  expect_fault([&] { store_->drop("d", stale); }, StoreFault::kConflict, "at revision 3");
  const WriteTerms ahead{.if_unchanged_since = written + 1};
  expect_fault([&] { store_->replace("d", file, EarlierWrites::kRefuse, ahead); },
               StoreFault::kConflict, "no revision 4");
  store_->replace("d", file, EarlierWrites::kRefuse, {.if_unchanged_since = written});
  EXPECT_EQ(words(), Words{"file"});
  store_->write("d", {.add = {"written"}});
  store_->replace("d", file, EarlierWrites::kDiscard);
  EXPECT_EQ(words(), Words{"file"});
  store_->create("../a b/\n");
  store_->drop("d");
  reopen();
  EXPECT_EQ(store_->names(), Words{"../a b/\n"});
  EXPECT_EQ(words_in(held.lexicon()), (Words{"file", "written"}));
}

TEST_F(StoreTest, RefusesWhatIsOverItsLimits) {
  store_->create("d", DictionaryTraits{.values = true});
  const std::string value(kMaxBatchBytes - 1, 'v');
  WriteBatch many{.add = {kMaxBatchWords, "a"}};
  store_->write("d", many);
  many.remove.emplace_back("a");
  expect_error([&] { store_->write("d", many); }, ErrorCode::kLimit, "at most 10000 words");
  expect_error([&] { store_->write("d", {.entries = {{.word = "ab", .value = value}}}); },
               ErrorCode::kLimit, "1000000 bytes");
  const Words names{"", std::string(256, 'n'), "\xFF"};
  for (const std::string& name : names)
    expect_error([&] { store_->create(name); }, ErrorCode::kInvalidArgument, "1 to 255 bytes");
  expect_error([&] { store_->drop("d", {std::string(257, 'i')}); }, ErrorCode::kInvalidArgument,
               "256 bytes");
  expect_error([&] { Store(folder_.path("other"), {.max_waiting_bytes = 1}); },
               ErrorCode::kInvalidArgument, "max_waiting_bytes");

  Words words;
  WriteBatch touches;
  for (int i = 0; i < 34; ++i) words.emplace_back(1, static_cast<char>('A' + i));
  for (const std::string& word : words) touches.entries.push_back({word});
  const Dictionary plain = make_dictionary({words.begin(), words.end()}, {.ids = true});
  store_->create(
      "long", Dictionary::from_bytes(with_values(plain, std::vector<std::string_view>(34, value))));
  expect_error([&] { store_->write("long", touches); }, ErrorCode::kLimit, "32 MiB");
  reopen();  // That file came in pieces.
  EXPECT_EQ(store_->snapshot("long").file.get("A"), value);
}

TEST_F(StoreTest, RefusesADamagedFile) {
  std::vector<std::byte> bytes = build({"a", "b"}).serialize();
  bytes[bytes.size() / 2] ^= std::byte{1};
  const Dictionary damaged = Dictionary::from_bytes(std::move(bytes), {.verify_checksum = false});
  expect_error([&] { store_->create("d", damaged); }, ErrorCode::kDamaged, "checksum");
}

TEST(StoreSnapshots, KeepLargeTablesOfChanges) {
  Medium medium;
  std::optional<store::Ledger> ledger(std::in_place, medium.disk(), no_merges());
  const std::string large(60'000, 'x');
  for (const std::string name : {"a", "b"}) {
    commit_one(*ledger, store::encode_create(name, {}, {}));
    commit_one(*ledger, store::encode_write(name, {.add = {large, name + large}}, {}));
  }
  ledger->checkpoint();
  const Contents before = contents_of(*ledger);
  ledger.emplace(medium.disk(), no_merges());
  EXPECT_EQ(contents_of(*ledger), before);
}

TEST(StoreMerges, StartAgainOnlyWhenFarBehind) {
  for (const auto& [later_words, runs_expected] : {std::pair(100, 1), {10'000, 2}}) {
    store::Ledger ledger(nullptr, no_merges());
    commit_one(ledger, store::encode_create("d", {}, {}));
    const auto add = [&](const std::string& start, int count) {
      Words words;
      for (int number = 0; number < count; ++number)
        words.push_back(start + std::to_string(number));
      commit_one(ledger, store::encode_write("d", {.add = views_of(words)}, {}));
    };
    add("a", 5000);
    int runs = 0;
    const DictionarySnapshot merged = ledger.merge("d", [&](const std::function<void()>& work) {
      if (++runs == 1) add("a longer word ", later_words);
      work();
    });
    EXPECT_EQ(runs, runs_expected);
    EXPECT_EQ(merged.file.size(), runs == 1 ? 5000U : 15'000U);
    EXPECT_EQ(contents_of(ledger).at("d").size(), 5000U + later_words);
  }
}

TEST_F(StoreTest, TwoStoresCannotOpenOneFolder) {
  expect_error([&] { Store(folder_.path("a/data")); }, ErrorCode::kIo, "has this folder open");
}

TEST(StoreThreads, AQuietDictionaryIsMergedAndItsLogTrimmed) {
  const TemporaryFolder folder;
  Store store(folder.path("data"), {.merge_after = std::chrono::milliseconds(1)});
  store.create("d");
  store.write("d", {.add = {"b", "a"}});
  const Dictionary compiled = make_dictionary({"a", "b"}, {.nfc_text = true});
  EXPECT_TRUE(eventually([&] {
    std::vector<std::filesystem::path> files(
        std::filesystem::directory_iterator(folder.path("data")), {});
    std::ranges::sort(files);
    return files.size() == 3 && read_file(files[0]) == as_text(compiled.bytes());
  }));
  EXPECT_EQ(store.read("d").waiting_changes(), 0U);
}

// Each batch moves a token from one word to the next, so a reader must always see exactly one.
TEST(StoreThreads, ReadersSeeWholeBatchesWhileTheMemoryAndTheLogStayBounded) {
  constexpr std::uint64_t kMostWaiting = 8192;
  constexpr int kWriters = 6;
  constexpr int kMoves = 400;
  Medium medium;
  store::Engine engine(medium.disk(), {{.max_waiting_bytes = kMostWaiting}});
  const auto token = [](int writer, int move) {
    return std::to_string(writer) + '-' + std::to_string(move);
  };
  WordSet tokens;
  for (int writer = 0; writer < kWriters; ++writer) tokens.insert(token(writer, 0));
  engine.commit_file(EntryKind::kCreate, "d", make_dictionary(tokens), {});
  const std::jthread reader([&](const std::stop_token& stop) {
    while (!stop.stop_requested()) {
      const auto version = engine.versions().find("d");
      ASSERT_EQ(words_in(version->for_searches(Budget())).size(), tokens.size());
      ASSERT_LT(version->state().words.bytes(), kMostWaiting + 512);
      ASSERT_LT(engine.ledger().counts().log_bytes, 4 * kMostWaiting);
      std::this_thread::yield();
    }
  });
  {
    std::vector<std::jthread> writers;
    writers.reserve(kWriters);
    for (int writer = 0; writer < kWriters; ++writer) {
      writers.emplace_back([&, writer] {
        for (int move = 0; move < kMoves; ++move) {
          engine.commit(
              store::encode_write("d", {{token(writer, move + 1)}, {}, {token(writer, move)}}, {}));
          ASSERT_TRUE(engine.versions().find("d")->for_lookups().has_word(token(writer, move + 1)));
        }
      });
    }
  }
  EXPECT_EQ(engine.versions().revision(), 1U + (kWriters * kMoves));
  EXPECT_GT(engine.versions().find("d")->lineage().merges, 3U);
  EXPECT_GT(engine.ledger().counts().snapshots, 3U);
}

TEST(StoreThreads, WritesThatOverlapShareASyncAndReadersDoNotWaitForIt) {
  Medium medium;
  std::atomic<bool> holds_writer = false;
  std::latch is_held(1);
  std::latch may_go_on(1);
  const auto hold = [&](std::uint64_t /*revision*/) {
    if (!holds_writer.exchange(false)) return;
    is_held.count_down();
    may_go_on.wait();
  };
  store::Engine engine(medium.disk(), {.store = no_merges(), .on_publish = hold});
  engine.commit_file(EntryKind::kCreate, "d", make_dictionary({}), {});
  ASSERT_TRUE(eventually([&] { return engine.ledger().counts().snapshots == 1; }));
  const std::uint64_t syncs = medium.syncs();
  std::atomic<int> done = 0;
  int submitted = 0;
  const auto submit = [&](const std::string& word) {
    engine.submit({store::encode_write("d", {.add = {word}}, {})}, [&](const auto&) { ++done; });
    ++submitted;
  };
  holds_writer = true;
  submit("first");
  is_held.wait();
  for (int i = 0; i < 100; ++i) submit(std::to_string(i));
  EXPECT_EQ(words_in(engine.versions().find("d")->for_searches(Budget())), Words{"first"});
  may_go_on.count_down();
  ASSERT_TRUE(eventually([&] { return done == submitted; }));
  EXPECT_LE(medium.syncs() - syncs, 3U);
}

TEST(StoreSeeds, AFileReplacesADictionaryOnlyUntilItIsWritten) {
  Medium medium;
  store::Ledger ledger(medium.disk(), no_merges());
  const auto seed = [&](const std::string& word) {
    commit_one(ledger, entry_with_file(EntryKind::kSeed, "d", make_dictionary({word})));
    return contents_of(ledger)["d"];
  };
  using Weights = Contents::mapped_type;
  EXPECT_EQ(seed("a"), (Weights{{"a", 0}}));
  commit_one(ledger, store::encode_write("d", {}, {}));
  EXPECT_EQ(seed("b"), (Weights{{"b", 0}}));
  commit_one(ledger, store::encode_write("d", {.remove = {"c"}}, {}));
  EXPECT_EQ(seed("b"), (Weights{{"b", 0}}));
  expect_fault([&] { seed("c"); }, StoreFault::kConflict, "has had writes");
  commit_one(ledger, entry_with_file(EntryKind::kReplaceWrites, "d", make_dictionary({"c"})));
  EXPECT_EQ(seed("c"), (Weights{{"c", 0}}));
  expect_fault([&] { seed("e"); }, StoreFault::kConflict, "replaced by a call");
  commit_one(ledger, store::encode_entry(store::entry_for(EntryKind::kDrop, "d", {})));
  EXPECT_EQ(seed("b"), Weights());
  expect_fault([&] { seed("e"); }, StoreFault::kConflict, "was dropped");
}

}  // namespace
}  // namespace minlex::test
