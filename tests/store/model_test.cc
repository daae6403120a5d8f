// Random writes, merges, snapshots and restarts, with every query compared against a std::map.

#include <optional>

#include "minlex/compile.h"
#include "minlex/fuzzy.h"
#include "store/words/live_dictionary.h"
#include "tests/runtime/lexicon/contract.h"
#include "tests/store/support.h"
#include "tests/support/files.h"

namespace minlex::test {
namespace {

using store::EntryKind;

// Makes a batch of the words of the lexicon's contract, and applies it to `model`.
struct RandomBatch {
  RandomBatch(Entries& model, Random& random) {
    const std::size_t most = random() % 4 == 0 ? 40 : 3;
    for (const auto& [word, weight] : random_entries(random)) {
      if (word.empty() || random() % 8 != 0 || batch.entries.size() >= most) continue;
      WordEntry entry{keep(word), std::nullopt, 0, keep(word + word)};
      expected.added += model.contains(word) ? 0 : 1;
      if (random() % 2 == 0) model[word] = *(entry.weight = weight);
      entry.add_weight = random() % 2 == 0 ? 2 : -static_cast<std::int64_t>(model[word] / 2);
      model[word] += entry.add_weight;
      batch.entries.push_back(entry);
      if (random() % 8 == 0 && expected.added == 0) batch.add.push_back(entry.word);
    }
    const std::uint64_t one_in = random() % 8 == 0 ? 2 : 30;
    for (const auto& [word, weight] : Entries(model)) {
      if (random() % one_in != 0) continue;
      batch.remove.push_back(keep(word));
      expected.removed += model.erase(word);
    }
    batch.remove.emplace_back("absent");
  }

  std::string_view keep(std::string text) { return texts.emplace_back(std::move(text)); }

  std::deque<std::string> texts;
  WriteBatch batch;
  WriteResult expected;
};

// The order of suggestions has no brute force, so the compiled file is the oracle.
void expect_same_spelling(const Lexicon& live, const Dictionary& file, Random& random) {
  const FileLexicon compiled(file);
  const std::string word = random_word(random, "abAz", 5);
  const std::array<std::string_view, 1> words{word};
  const Correction got = live.suggest({words}).corrections.at(0);
  const Correction expected = compiled.suggest({words}).corrections.at(0);
  EXPECT_EQ(got.is_right, expected.is_right) << word;
  EXPECT_EQ(got.suggestions, expected.suggestions) << word;
  const std::string text = word + " ab " + word + "a";
  EXPECT_EQ(live.check({text}).misspellings.size(), compiled.check({text}).misspellings.size());
  const CompleteRequest similar{
      word, {.distance = 1, .ignore_case = true, .ignore_accents = true}, 4};
  EXPECT_EQ(live.complete(similar).completions, compiled.complete(similar).completions) << word;
}

TEST(StoreModel, AnswersAsAMapDoes) {
  for_each_seed(60, [](Random& random) {
    WriteOptions encoding{.nfc_text = true,
                          .layout = random() % 3 == 0 ? LayoutKind::kCompact : LayoutKind::kFast};
    Entries model = random_entries(random);
    Medium medium;
    std::optional<store::Ledger> ledger(std::in_place, medium.disk(), no_merges());
    commit_one(*ledger, entry_with_file(EntryKind::kCreate, "d", dictionary_of(model, encoding)));
    std::uint64_t revision = 1;
    const auto write = [&] {
      const RandomBatch change(model, random);
      const WriteResult result = commit_one(*ledger, store::encode_write("d", change.batch, {}));
      EXPECT_EQ(std::tuple(result.revision, result.added, result.removed),
                std::tuple(++revision, change.expected.added, change.expected.removed));
    };
    std::vector<std::pair<std::shared_ptr<const store::Version>, Entries>> held;

    for (int step = 0; step < 30; ++step) {
      write();
      const std::uint64_t choice = random() % 12;
      if (choice == 0) {
        const Dictionary expected = dictionary_of(model, encoding);
        const DictionarySnapshot merged = ledger->merge("d", [&](const auto& make_file) {
          make_file();
          if (random() % 2 == 0) write();  // It comes too late for the file.
        });
        EXPECT_TRUE(std::ranges::equal(merged.file.bytes(), expected.bytes()));
      } else if (choice == 1) {
        ledger->checkpoint();
      } else if (choice == 2) {
        medium.fail(medium.calls(), UINT64_MAX);
        ledger.reset();
        medium.cut_power(random);
        ledger.emplace(medium.disk(), no_merges());
      }
      const std::shared_ptr<const store::Version> version = ledger->versions().find("d");
      EXPECT_EQ(version->info().words, model.size());
      if (random() % 3 == 0) held.emplace_back(version, model);
      if (random() % 2 == 0) continue;
      expect_lexicon_answers(version->indexed(), model, random);
      expect_same_spelling(version->indexed(), dictionary_of(model, encoding), random);
    }
    ledger.reset();
    std::ranges::shuffle(held, random);
    for (const auto& [version, entries] : held) {
      Budget budget;
      expect_lexicon_answers(version->indexed().for_call({.budget = &budget, .page_items = 2}),
                             entries, random);
    }
  });
}

TEST(StoreModel, HoldsAnyBytesInEveryLayout) {
  for_each_seed(150, [](Random& random) {
    const std::string alphabet = random_alphabet(random);
    const auto some_words = [&](std::size_t count) {
      return random() % 3 == 0 ? random_paths(random, alphabet, count)
                               : random_set(random, alphabet, count, 5);
    };
    WordSet model = some_words(60);
    const WriteOptions encoding = random_encoding(random);
    const Dictionary file = make_dictionary(model, encoding);
    store::LiveDictionary live(random() % 4 == 0 ? indexed(file) : file, 0);
    for (int step = 0; step < 12; ++step) {
      const auto some_listed = [&] {
        const WordSet words = some_words(6);
        return Words(words.begin(), words.end());
      };
      const Words added = some_listed();
      Words removed = some_listed();
      std::ranges::sample(model, std::back_inserter(removed), step == 8 ? 1000 : 3, random);
      live.apply(live.stage("d", {.add = views_of(added), .remove = views_of(removed)}), 1);
      model.insert(added.begin(), added.end());
      for (const std::string& word : removed) model.erase(word);

      const Dictionary& changed = live.version()->indexed().dictionary();
      ASSERT_EQ(collect(changed.words()), Words(model.begin(), model.end()));
      removed.push_back(random_word(random, alphabet, 3));
      removed.insert(removed.end(), added.begin(), added.end());
      for (const std::string& probe : removed)
        expect_same_answers(changed, model, probe, random_word(random, alphabet, 3));
      if (step % 4 != 1) continue;
      const Dictionary compiled =
          make_dictionary(model, {.ids = encoding.ids, .layout = encoding.layout});
      EXPECT_EQ(
          as_text(store::merged_file(live.version()->state()).bytes()),
          as_text((live.file().info().has_fuzzy_index ? indexed(compiled) : compiled).bytes()));
    }
  });
}

TEST(StoreModel, ItsGraphIsRebuiltBeforeItOutgrowsTheChanges) {
  store::LiveDictionary live(make_dictionary({"a", "b"}), 0);
  WordSet model{"a", "b"};
  for (int i = 0; i < 3000; ++i) {
    const std::string word = std::to_string(i * 7919 % 10007);
    live.apply(live.stage("d", {.add = {word}}), 1);
    model.insert(word);
    const Dictionary& changed = live.version()->indexed().dictionary();
    ASSERT_EQ(collect(changed.with_prefix(word)).at(0), word);
  }
  EXPECT_EQ(words_in(live.version()->indexed()), Words(model.begin(), model.end()));
  const Dictionary& changed = live.version()->indexed().dictionary();
  // A state's handle holds the index of its first arc, and the root is stored last.
  EXPECT_LT(static_cast<std::uint32_t>(DictionaryGraph(changed).root()), 3 * model.size());
}

TEST(StoreModel, TakesTheLongestWords) {
  const std::string longest(kMaxWordBytes, 'a');
  const std::string other = longest.substr(1) + 'b';
  store::LiveDictionary live(make_dictionary({longest}, {.ids = true}), 0);
  live.apply(live.stage("d", {.add = {other, std::string(kMaxWordBytes, 'c')}}), 1);
  EXPECT_EQ(live.version()->indexed().dictionary().word(2), std::string(kMaxWordBytes, 'c'));
  live.apply(live.stage("d", {.remove = {longest}}), 2);
  EXPECT_EQ(live.version()->indexed().dictionary().id(other), 0U);
  expect_error([&] { live.stage("d", {.add = {longest + 'a'}}); }, ErrorCode::kLimit,
               "65535 bytes");
}

TEST(StoreModel, ChangesAnInfiniteDictionary) {
  store::LiveDictionary live(endless_dictionary(), 0);
  live.apply(live.stage("d", {.add = {"b", "aab"}, .remove = {"aa"}}), 1);
  for (const Dictionary& words :
       {live.version()->indexed().dictionary(), store::merged_file(live.version()->state())}) {
    EXPECT_EQ(words.size(), kUncountable);
    EXPECT_EQ(collect(grep(words, ".{0,3}")), (Words{"a", "aaa", "aab", "b"}));
  }
}

}  // namespace
}  // namespace minlex::test
