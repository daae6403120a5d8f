#include <array>

#include "tests/support/crafted_file.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

CraftedFile small_file() {
  return CraftedFile(build({"a", "ab", "abc", "b", "bd"}).serialize({.ids = true}));
}

void expect_damaged(const std::function<void()>& action, std::string_view text) {
  expect_error(action, ErrorCode::kDamaged, text);
}

void expect_unsound(const CraftedFile& file, std::string_view text) {
  expect_damaged([&] { file.open().verify(); }, text);
}

// Whatever the answers, each query must end, and the sanitizers must stay quiet.
void run_every_query(const Dictionary& dictionary, const std::string& probe) {
  const std::vector<std::string_view> batch(70, probe);
  std::array<bool, 70> found{};
  const std::array<std::function<void()>, 8> queries{
      [&] { dictionary.contains(probe); },
      [&] { dictionary.contains_many(batch, found); },
      [&] { collect(dictionary.with_prefix(probe)); },
      [&] { collect(dictionary.range(probe, "b")); },
      [&] { dictionary.count_with_prefix(probe); },
      [&] { dictionary.longest_prefix_of(probe); },
      [&] { dictionary.id(probe); },
      [&] { dictionary.word(probe.size()); }};
  for (const auto& query : queries) {
    try {
      query();
    } catch (const Error& error) {
      EXPECT_THAT(error.code(), ::testing::AnyOf(ErrorCode::kDamaged, ErrorCode::kUnsupported));
    }
  }
}

void mutate(CraftedFile& file, Random& random) {
  std::vector<std::byte>& bytes = file.bytes();
  // Most of a small file is empty units, so aim at the bytes that mean something.
  std::size_t place = random() % bytes.size();
  while (bytes[place] == std::byte{0} && random() % 64 != 0) place = random() % bytes.size();
  place = std::min(place + (random() % 3), bytes.size() - 1);
  // A larger word count would only make the listing of a cycle slow.
  const std::size_t words_field = offsetof(format::Header, words);
  if (place > words_field && place < words_field + 8) return;
  bytes[place] ^= static_cast<std::byte>(random() % 2 == 0 ? random() : 1U << (random() % 8));
}

TEST(Damage, AnyFlippedByteOrCutIsRefused) {
  const std::vector<std::byte> sound = small_file().bytes();
  for (std::size_t i = 0; i < sound.size(); ++i) {
    std::vector<std::byte> flipped = sound;
    flipped[i] ^= std::byte{0x10};
    EXPECT_THROW(Dictionary::from_bytes(flipped), Error) << i;
    EXPECT_THROW(Dictionary::from_bytes(std::vector(sound.data(), sound.data() + i),
                                        {.verify_checksum = false}),
                 Error)
        << i;
  }
}

TEST(Damage, CraftedFilesAreSafeAndThoseThatVerifyAreConsistent) {
  int opened = 0;
  int verified = 0;
  for_each_seed(4000, [&](Random& random) {
    const std::string alphabet = random_alphabet(random);
    const WordSet words = random() % 4 == 0 ? random_paths(random, alphabet + "cde", 30)
                                            : random_set(random, alphabet + "cde", 30, 5);
    CraftedFile file(build(words).serialize(random_encoding(random)));
    for (auto left = 1 + (random() % 3); left != 0; --left) mutate(file, random);
    try {
      const Dictionary dictionary = file.open();
      ++opened;
      for (std::size_t i = 0; i < 4; ++i)
        run_every_query(dictionary, random_word(random, alphabet, i));
      if (!words.empty()) run_every_query(dictionary, *words.rbegin());
      dictionary.verify();
      ++verified;
      const Words listed = collect(dictionary.words());
      EXPECT_EQ(listed.size(), dictionary.size());
      for (const std::string& word : words)
        EXPECT_EQ(dictionary.contains(word), std::ranges::binary_search(listed, word));
      for (int i = 0; i < 20; ++i) {
        expect_same_answers(dictionary, {listed.begin(), listed.end()},
                            random_word(random, alphabet, 5), "b");
      }
    } catch (const Error& error) {
      EXPECT_NE(error.code(), ErrorCode::kIo);
    }
  });
  EXPECT_GT(opened, 2000);
  EXPECT_GT(verified, 50);
  EXPECT_LT(verified, opened / 2);
}

TEST(Damage, ACycleEndsEveryQuery) {
  for (const bool ids : {false, true}) {
    CraftedFile file(build({"aab"}).serialize({.ids = ids}));
    const std::size_t first = file.index_of("a");
    const std::size_t second = file.index_of("aa");
    file.unit(second) = file.unit(first);
    file.guide(second) = file.guide(first);
    const Dictionary dictionary = file.open();
    expect_damaged([&] { collect(dictionary.words()); }, "cycle");
    expect_damaged([&] { dictionary.count_with_prefix("a"); }, "cycle");
    expect_unsound(file, "cycle");
    if (ids) expect_damaged([&] { dictionary.word(0); }, "no word");
  }
}

TEST(Damage, ExponentiallyManyDeadEndsAreNotWalked) {
  const CraftedFile file(all_binary_strings(200, false));
  expect_damaged([&] { collect(file.open().words()); }, "leads to no word");
  EXPECT_EQ(file.open().count_with_prefix("a"), 0);
  expect_unsound(file, "leads to no word");
}

TEST(Damage, AChainOfSiblingsCannotRunThroughTheFile) {
  CraftedFile file(build({"aa", "ab"}).serialize({.ids = true}));
  file.guide(file.index_of("ab")).sibling_gap = 1;
  const Dictionary dictionary = file.open();
  expect_damaged([&] { collect(dictionary.words()); }, "next arc");
  expect_damaged([&] { dictionary.count_with_prefix("a"); }, "next arc");
  expect_damaged([&] { dictionary.word(1); }, "next arc");
}

TEST(Damage, AListingStopsAtTheStatedWordCount) {
  CraftedFile file(all_binary_strings(200, true));
  file.header().words = 10;
  expect_damaged([&] { collect(file.open().words()); }, "more words");
  expect_unsound(file, "a wrong word count");
}

TEST(Verify, NamesEachFault) {
  const auto check = [](std::string_view fault, const std::function<void(CraftedFile&)>& tamper) {
    CraftedFile file = small_file();
    tamper(file);
    expect_unsound(file, fault);
  };
  check("word count", [](CraftedFile& file) { ++file.header().words; });
  check("state count", [](CraftedFile& file) { ++file.header().states; });
  check("transition count", [](CraftedFile& file) { ++file.header().transitions; });
  check("wrong rank", [](CraftedFile& file) { ++file.rank(file.index_of("b")); });
  check("first arc", [](CraftedFile& file) { file.guide(0).first_label = 'x'; });
  check("skips an arc", [](CraftedFile& file) { file.guide(0).first_label = 'b'; });
  check("next arc", [](CraftedFile& file) { file.guide(file.index_of("a")).sibling_gap = 99; });
  check("outside", [](CraftedFile& file) { file.unit(file.index_of("a")) |= 1U << 31U; });
  check("out of place", [](CraftedFile& file) { file.section(1).offset = UINT64_MAX - 1; });
  check("guide does not match", [](CraftedFile& file) { file.section(1).bytes -= 2; });
}

TEST(Verify, RefusesAnAutomatonThatIsNotMinimal) {
  detail::StateTable states;
  const std::array<Transition, 1> to_leaf{{{states.append({{}, true}), 'x'}}};
  const std::array<Transition, 2> to_twins{
      {{states.append({to_leaf, false}), 'a'}, {states.append({to_leaf, false}), 'b'}}};
  states.append({to_twins, false});
  expect_unsound(CraftedFile(states), "not minimal");
}

// Two million states with one arc each into a shared chain: too many to compare in one search.
detail::StateTable crowd_of_states(std::optional<std::size_t> repeated) {
  constexpr std::size_t kChain = 8000;
  constexpr std::size_t kLabels = 250;
  detail::StateTable states;
  states.append({{}, true});
  const auto append = [&](std::size_t target, std::size_t label) {
    const Transition arc{static_cast<StateId>(target), static_cast<std::uint8_t>(label)};
    return states.append({{&arc, 1}, false});
  };
  for (std::size_t i = 1; i < kChain; ++i) append(i - 1, kLabels);
  std::vector<StateId> level(kChain * kLabels);
  for (std::size_t i = 0; i < level.size(); ++i) level[i] = append(i / kLabels, i % kLabels);
  if (repeated) level.push_back(append(*repeated, 0));
  while (level.size() > 1) {
    std::vector<StateId> parents;
    std::vector<Transition> arcs;
    for (const StateId& child : level) {
      arcs.push_back({child, static_cast<std::uint8_t>(arcs.size())});
      if (arcs.size() < kLabels && &child != &level.back()) continue;
      parents.push_back(states.append({arcs, false}));
      arcs.clear();
    }
    level = std::move(parents);
  }
  return states;
}

TEST(Verify, FindsTwinsInEveryShareOfTheHashes) {
  EXPECT_NO_THROW(CraftedFile(crowd_of_states({})).open().verify());
  for (const std::size_t repeated : {1, 2, 3})
    expect_unsound(CraftedFile(crowd_of_states(repeated)), "not minimal");
}

}  // namespace
}  // namespace minlex::test
