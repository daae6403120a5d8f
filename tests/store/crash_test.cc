// Fails each call to the disk in turn, fills the disk, and cuts the power.

#include <optional>

#include "minlex/compile.h"
#include "tests/store/support.h"

namespace minlex::test {
namespace {

using store::EntryKind;

// Runs a fixed script against a medium, and keeps the contents that a restart may find.
class Script {
 public:
  explicit Script(Medium& medium) : medium_(medium) {}

  void run() {
    const Dictionary weighted = store::empty_dictionary({.weights = true});
    reopen();
    commit(entry_with_file(EntryKind::kCreate, "a", weighted), "", [](Contents& all) { all["a"]; });
    count("a", "one");
    count("a", std::string(300, 'x'));
    upkeep([&] { ledger_->checkpoint(); });
    commit(entry_with_file(EntryKind::kCreate, "b", weighted), "", [](Contents& all) { all["b"]; });
    count("b", "two");
    upkeep([&] { ledger_->rest(); });
    count("a", "one");
    upkeep([&] { ledger_->merge("a"); });
    upkeep([&] { ledger_->checkpoint(); });
    count("a", "three");
    reopen();
    count("a", "one");
    commit(store::encode_entry(store::entry_for(EntryKind::kDrop, "b", {})), "b",
           [](Contents& all) { all.erase("b"); });
    upkeep([&] { ledger_->checkpoint(); });
    count("a", "four");
  }

  void expect_recovery(Random& random) {
    medium_.fail(medium_.calls(), UINT64_MAX);
    ledger_.reset();
    medium_.cut_power(random);
    medium_.set_capacity(UINT64_MAX);
    ledger_ = std::make_unique<store::Ledger>(medium_.disk(), no_merges());
    note_restart();
    commit(entry_with_file(EntryKind::kCreate, "c", make_dictionary({})), "",
           [](Contents& all) { all["c"]; });
    EXPECT_TRUE(acknowledged_.contains("c"));
  }

  int failures() const { return failures_; }

 private:
  void reopen() {
    ledger_.reset();
    try {
      ledger_ = std::make_unique<store::Ledger>(medium_.disk(), no_merges());
      note_restart();
    } catch (const Error& error) {
      EXPECT_EQ(error.code(), ErrorCode::kIo) << error.what();
      ++failures_;
    }
  }

  // A write that failed may be found after a restart, but only if no later one succeeded.
  void note_restart() {
    const Contents found = contents_of(*ledger_);
    if (std::ranges::count(in_doubt_, found) == 0) {
      EXPECT_EQ(found, acknowledged_);
    }
    acknowledged_ = found;
  }

  // Adding to a weight shows a write that is applied twice.
  void count(const std::string& name, const std::string& word) {
    commit(store::encode_write(name, {.entries = {{.word = word, .add_weight = 1}}}, {}), name,
           [&](Contents& all) { ++all[name][word]; });
  }

  void commit(const std::string& entry, const std::string& needed, const auto& change) {
    if (!ledger_ || (!needed.empty() && !acknowledged_.contains(needed))) return;
    Contents after = acknowledged_;
    change(after);
    try {
      commit_one(*ledger_, entry);
      acknowledged_ = after;
      in_doubt_.clear();
    } catch (const StoreError& error) {
      EXPECT_EQ(error.fault(), StoreFault::kUnavailable) << error.what();
      in_doubt_.push_back(after);
      ++failures_;
    }
    EXPECT_EQ(contents_of(*ledger_), acknowledged_);
  }

  void upkeep(const std::function<void()>& task) {
    try {
      if (ledger_ && acknowledged_.contains("a")) task();
    } catch (const Error& error) {
      EXPECT_EQ(error.code(), ErrorCode::kIo) << error.what();
      ++failures_;
    }
  }

  Medium& medium_;
  std::unique_ptr<store::Ledger> ledger_;
  Contents acknowledged_;
  std::vector<Contents> in_doubt_;
  int failures_ = 0;
};

// One failure is a passing fault, three also hit the repair, and endless ones are a crash.
TEST(StoreFaults, NoAcknowledgedWriteIsLostWhicheverCallFails) {
  Medium whole;
  Script clean(whole);
  clean.run();
  ASSERT_EQ(clean.failures(), 0);
  ASSERT_GT(whole.calls(), 100U);
  for (const std::uint64_t count : {1U, 3U, UINT32_MAX}) {
    int failures = 0;
    for (std::uint64_t first = 0; first <= whole.calls() && !HasFailure(); ++first) {
      SCOPED_TRACE(std::to_string(count) + " calls fail from " + std::to_string(first));
      for_each_seed(count == UINT32_MAX ? 6 : 1, [&](Random& random) {
        random.discard(first);
        Medium medium;
        medium.fail(first, count);
        Script script(medium);
        script.run();
        failures += script.failures();
        script.expect_recovery(random);
      });
    }
    EXPECT_GT(failures, 50);
  }
}

TEST(StoreFaults, NoAcknowledgedWriteIsLostWhenTheDiskIsFull) {
  int failures = 0;
  Random random;  // NOLINT(bugprone-random-generator-seed)
  for (std::uint64_t capacity = 0; capacity < 40'000 && !HasFailure();
       capacity += 1 + (capacity / 40)) {
    SCOPED_TRACE(std::to_string(capacity) + " bytes");
    Medium medium;
    medium.set_capacity(capacity);
    Script script(medium);
    script.run();
    failures += script.failures();
    script.expect_recovery(random);
  }
  EXPECT_GT(failures, 100);
}

TEST(StoreFaults, WritesGoOnOnceTheDiskHasRoomAgain) {
  Medium medium;
  std::atomic<int> warnings = 0;
  store::Engine engine(medium.disk(),
                       {{.max_waiting_bytes = 4096, .on_warning = [&](auto&) { ++warnings; }}});
  engine.commit_file(EntryKind::kCreate, "d", make_dictionary({}), {});
  WordSet written;
  const auto add = [&](const std::string& word) {
    engine.commit(store::encode_write("d", {.add = {word}}, {}));
    written.insert(word);
  };
  medium.set_capacity(0);
  try {
    for (int i = 0; i < 10'000; ++i) add(std::to_string(i));
    ADD_FAILURE() << "the disk never filled";
  } catch (const StoreError& error) {
    EXPECT_THAT(error.what(), ::testing::ContainsRegex("No space left|the store is full"));
  }
  EXPECT_GT(warnings, 0);
  medium.set_capacity(UINT64_MAX);
  for (int tries = 0; tries < 1000 && !written.contains("last"); ++tries) {
    try {
      add("last");
    } catch (const StoreError&) {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));  // Until upkeep tries again.
    }
  }
  EXPECT_TRUE(written.contains("last"));
  EXPECT_EQ(words_in(engine.versions().find("d")->indexed()),
            Words(written.begin(), written.end()));
}

// A replica does not sync its log, so a power cut may lose any of its end. It must not leave a gap.
TEST(StoreFaults, AReplicaKeepsAPrefixOfItsLog) {
  std::set<std::uint64_t> positions;
  for_each_seed(60, [&](Random& random) {
    Medium medium;
    std::optional<store::Ledger> ledger(std::in_place, medium.disk(), no_merges());
    commit_one(*ledger, entry_with_file(EntryKind::kCreate, "d",
                                        store::empty_dictionary({.weights = true})));
    std::string group;
    store::put_text(group,
                    store::encode_write("d", {.entries = {{.word = "n", .add_weight = 1}}}, {}));
    for (std::uint64_t position = 1; position <= 9; ++position) {
      ledger->commit(group, position);
      if (position % 4 == 0) ledger->rest();
    }
    medium.fail(medium.calls(), UINT64_MAX);
    ledger.reset();
    medium.cut_power(random);
    ledger.emplace(medium.disk(), no_merges());
    EXPECT_EQ(contents_of(*ledger)["d"]["n"], ledger->standing().position);
    positions.insert(ledger->standing().position);
  });
  EXPECT_GT(positions.size(), 2U);
}

}  // namespace
}  // namespace minlex::test
