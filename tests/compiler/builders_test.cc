#include "compiler/dawg/state_table.h"
#include "minlex/sorted_builder.h"
#include "minlex/unsorted_builder.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

void expect_minimal(const UnsortedBuilder& builder, const WordSet& words) {
  const AutomatonSize minimal = minimal_size(words);
  EXPECT_EQ(builder.word_count(), words.size());
  EXPECT_EQ(builder.state_count(), minimal.states);
  EXPECT_EQ(builder.transition_count(), minimal.transitions);
  const Dictionary dictionary = Dictionary::from_bytes(builder.snapshot().serialize());
  EXPECT_EQ(collect(dictionary.words()), Words(words.begin(), words.end()));
}

void expect_minimal_after_every_word(const Words& order) {
  UnsortedBuilder builder;
  WordSet words;
  for (const std::string& word : order) {
    EXPECT_EQ(builder.add(word), words.insert(word).second);
    expect_minimal(builder, words);
  }
  for (const std::string& word : order) {
    EXPECT_EQ(builder.remove(word), words.erase(word) == 1);
    expect_minimal(builder, words);
  }
}

TEST(SortedBuilder, BuildsTheMinimalAutomaton) {
  for_each_seed(500, [](Random& random) {
    const WordSet words = random_set(random, random_alphabet(random), 60, 1 + (random() % 20));
    const Dawg dawg = build(words);
    const AutomatonSize minimal = minimal_size(words);
    EXPECT_EQ(dawg.word_count(), words.size());
    EXPECT_EQ(dawg.state_count(), minimal.states);
    EXPECT_EQ(dawg.transition_count(), minimal.transitions);
  });
}

TEST(SortedBuilder, ShowsBothWordsThatAreOutOfOrderAndGoesOn) {
  SortedBuilder builder;
  EXPECT_TRUE(builder.add("pear"));
  EXPECT_FALSE(builder.add("pear"));
  for (const std::string& word : Words{"apple", "pea", "", "peaq"}) {
    expect_error([&] { builder.add(word); }, ErrorCode::kBadInput,
                 quote(word) + " comes after \"pear\"");
  }
  EXPECT_TRUE(builder.add("\xFF"));
  EXPECT_EQ(builder.finish().serialize(), build({"pear", "\xFF"}).serialize());
  EXPECT_TRUE(builder.add("again"));
  EXPECT_EQ(builder.finish().serialize(), build({"again"}).serialize());
}

TEST(Builders, RefuseWordsOverTheLimit) {
  const std::string longest(kMaxWordBytes, 'x');
  SortedBuilder sorted;
  UnsortedBuilder unsorted;
  EXPECT_TRUE(sorted.add(longest) && unsorted.add(longest));
  expect_error([&] { sorted.add(longest + 'x'); }, ErrorCode::kLimit, "65535");
  expect_error([&] { unsorted.add(longest + 'x'); }, ErrorCode::kLimit, "65535");
  EXPECT_FALSE(unsorted.remove(longest + 'x'));
  EXPECT_EQ(sorted.finish().serialize(), unsorted.snapshot().serialize());
  EXPECT_TRUE(unsorted.remove(longest));
  EXPECT_EQ(unsorted.state_count(), 0);
}

TEST(UnsortedBuilder, ClonesAConfluenceState) {
  UnsortedBuilder builder;
  for (const char* word : {"abd", "bad", "bae"}) builder.add(word);
  EXPECT_FALSE(builder.contains("abe"));
  expect_minimal(builder, {"abd", "bad", "bae"});
  builder.add("abe");
  EXPECT_EQ(builder.state_count(), 5);
}

// The new word's ending equals a state of its own path, which so becomes a confluence.
TEST(UnsortedBuilder, MakesNoCycleOfAConfluenceThatAppearsMidway) {
  expect_minimal_after_every_word({"abcde", "fghde", "fghcde"});
  expect_minimal_after_every_word({"ab", "aab"});
  expect_minimal_after_every_word({"a", "ba"});
  expect_minimal_after_every_word({"xab", "xacab"});
}

TEST(UnsortedBuilder, IsMinimalForEveryOrderOfEveryFewShortWords) {
  const Words all{"", "a", "b", "aa", "ab", "ba", "bb", "aab", "aba", "bab"};
  for (std::size_t code = 0; code < 1000 && !HasFailure(); ++code) {
    SCOPED_TRACE(code);
    expect_minimal_after_every_word({all[code % 10], all[code / 10 % 10], all[code / 100]});
  }
}

TEST(UnsortedBuilder, GivesTheSameBytesWhateverTheHistory) {
  for_each_seed(60, [](Random& random) {
    const std::string alphabet = random_alphabet(random);
    UnsortedBuilder builder;
    WordSet words;
    for (int step = 0; step < 120 && !HasFailure(); ++step) {
      const std::string word = random_word(random, alphabet, 5);
      EXPECT_EQ(builder.contains(word), words.contains(word));
      if (random() % 3 != 0) {
        EXPECT_EQ(builder.add(word), words.insert(word).second);
      } else {
        EXPECT_EQ(builder.remove(word), words.erase(word) == 1);
      }
      expect_minimal(builder, words);
      if (step % 40 == 0) builder = UnsortedBuilder(make_dictionary(words));
    }
    EXPECT_EQ(builder.snapshot().serialize({.ids = true}), build(words).serialize({.ids = true}));
  });
}

TEST(StateTable, GivesBackItsStatesAndKeepsChainsAsStrings) {
  for_each_seed(30, [](Random& random) {
    detail::StateTable table;
    std::vector<std::pair<std::vector<Transition>, bool>> states{{{}, true}};
    table.append({{}, true});
    std::size_t links = 0;
    while (states.size() < 1000) {
      const std::string chain = random_word(random, "ab\xFF", random() % 2 == 0 ? 3 : 200);
      table.append_chain(chain);
      for (const char label : std::string(chain.rbegin(), chain.rend()))
        states.push_back(
            {{{static_cast<StateId>(states.size() - 1), static_cast<std::uint8_t>(label)}}, false});
      links += chain.size();
      std::vector<Transition> arcs(random() % 3);
      for (Transition& arc : arcs)
        arc = {static_cast<StateId>(random() % states.size()), static_cast<std::uint8_t>(random())};
      states.emplace_back(arcs, random() % 2 == 0);
      table.append({arcs, states.back().second});
    }
    ASSERT_EQ(table.size(), states.size());
    EXPECT_LE(table.node_count(), states.size() - links);
    std::size_t transitions = 0;
    for (StateId id = 0; id < states.size(); ++id) {
      const StateView expected{states[id].first, states[id].second};
      const StoredState stored = table.view(id);
      ASSERT_TRUE(stored.as_view() == expected && table.holds(id, expected)) << id;
      ASSERT_FALSE(table.holds(id, {expected.transitions, !expected.is_final})) << id;
      ASSERT_EQ(table.transitions_before(id), transitions);
      transitions += expected.transitions.size();
    }
    EXPECT_EQ(table.transition_count(), transitions);
  });
}

}  // namespace
}  // namespace minlex::test
