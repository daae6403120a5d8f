#include <algorithm>

#include "tests/automata/support.h"

namespace minlex::automata::test {
namespace {

void expect_language(const Nfa& nfa, const Language& expected) {
  EXPECT_EQ(language_of(nfa), expected);
  expect_trimmed(nfa);
}

TEST(Operations, KeepTheLanguage) {
  for_each_seed(300, [](Random& random) {
    const Nfa nfa = random_nfa(random);
    const Language language = language_of(nfa);
    EXPECT_EQ(strings_where([&](const std::string& word) { return accepts(nfa, to_word(word)); }),
              language);
    expect_language(trim(nfa), language);
    for (const auto variant : {EpsilonRemoval::kAfter, EpsilonRemoval::kBefore}) {
      expect_language(remove_epsilon(nfa, variant), language);
      EXPECT_FALSE(remove_epsilon(nfa, variant).has_epsilon());
    }
    const Dfa dfa = determinize(nfa);
    expect_language(dfa, language);
    EXPECT_TRUE(dfa.is_deterministic() && dfa == canonical(dfa));
    const Dfa total = complete(dfa, to_word("abc"));
    EXPECT_EQ(language_of(total), language);
    EXPECT_EQ(total.arc_count(), 3 * total.size());
    EXPECT_EQ(complete(total), total);
  });
}

TEST(Operations, TrimmingRemovesOnlyWhatItNames) {
  const Dfa dfa = table_dfa("ab", 1, "24", {"23", "--", "33", "1-", "2-"});
  EXPECT_EQ(remove_unreachable(dfa).size(), 3);
  EXPECT_EQ(remove_dead(dfa).size(), 4);
  EXPECT_EQ(trim(dfa).size(), 2);
}

TEST(Operations, AgreeWithSetsOfStrings) {
  for_each_seed(300, [](Random& random) {
    const Nfa a = random_nfa(random);
    const Nfa b = random_nfa(random);
    const Language in_a = language_of(a);
    const Language in_b = language_of(b);
    const Dfa da = complete(determinize(a));
    const Dfa db = determinize(b);
    const Language either =
        strings_where([&](auto& w) { return in_a.contains(w) || in_b.contains(w); });
    const Language both =
        strings_where([&](auto& w) { return in_a.contains(w) && in_b.contains(w); });
    const Language only =
        strings_where([&](auto& w) { return in_a.contains(w) && !in_b.contains(w); });
    expect_language(unite(a, b), either);
    expect_language(unite(da, db), either);
    expect_language(intersect(a, b), both);
    expect_language(intersect(da, db), both);
    expect_language(subtract(a, b), only);
    expect_language(subtract(da, db), only);
    expect_language(complement(a, to_word("ab")),
                    strings_where([&](auto& w) { return !in_a.contains(w); }));
    expect_language(reverse(a),
                    strings_where([&](auto& w) { return in_a.contains({w.rbegin(), w.rend()}); }));

    const auto splits = [&](const std::string& word, const Language& ends) {
      return std::ranges::any_of(in_a, [&](const std::string& start) {
        return word.starts_with(start) && ends.contains(word.substr(start.size()));
      });
    };
    expect_language(concatenate(a, b), strings_where([&](auto& w) { return splits(w, in_b); }));
    Language repeated{""};
    for (const std::string& word : all_strings("ab", kLength)) {
      if (splits(word, repeated)) repeated.insert(word);
    }
    expect_language(star(a), repeated);
  });
}

TEST(Operations, CounterexamplesAreTheFirstInLengthAndOrder) {
  for_each_seed(500, [](Random& random) {
    const Nfa a = random_nfa(random, {.max_states = 4});
    const Nfa b = random() % 4 == 0 ? reverse(reverse(a)) : random_nfa(random, {.max_states = 4});
    const auto check = [&](const std::optional<Word>& found, const auto& is_counterexample) {
      const std::vector<std::string> strings =
          all_strings("ab", std::max(kLength, found ? found->size() : 0));
      const auto first = std::ranges::find_if(strings, is_counterexample);
      EXPECT_EQ(found, first == strings.end() ? std::nullopt : std::optional(to_word(*first)));
    };
    check(find_difference(a, b),
          [&](auto& w) { return slowly_accepts(a, w) != slowly_accepts(b, w); });
    check(find_word_only_in(a, b),
          [&](auto& w) { return slowly_accepts(a, w) && !slowly_accepts(b, w); });
    EXPECT_EQ(!find_difference(a, b), minimal(a) == minimal(b));
  });
}

// With n states, a word of n to 2n - 1 symbols is accepted exactly if infinitely many are.
TEST(Operations, EmptinessFinitenessAndCounts) {
  for_each_seed(500, [](Random& random) {
    const Nfa nfa = random_nfa(random, {.max_states = 3});
    const Language language = language_of(nfa);
    const bool is_infinite =
        std::ranges::any_of(language, [](auto& word) { return word.size() >= 3; });
    EXPECT_EQ(is_empty(nfa), language.empty());
    EXPECT_EQ(is_finite(nfa), !is_infinite);
    const Natural count{std::to_string(language.size())};
    EXPECT_EQ(count_words(complete(determinize(nfa))),
              is_infinite ? std::nullopt : std::optional(count));
    EXPECT_EQ(count_words_up_to(determinize(nfa), kLength), count);
  });
  const Natural googol{'1' + std::string(100, '0')};
  EXPECT_EQ(count_words(minimal(thompson(Regex("[0-9]{100}")))), googol);
  EXPECT_EQ(count_words_up_to(minimal(thompson(Regex("0|[1-9][0-9]*"))), 100), googol);
  EXPECT_EQ(googol.to_uint64(), std::nullopt);
}

TEST(Operations, KmpIsMinimalAndFindsTheWordAtTheEnd) {
  for (const std::string& word : all_strings("ab", 5)) {
    const Dfa dfa = kmp(to_word(word), to_word("ab"));
    expect_language(dfa, strings_where([&](auto& text) { return text.ends_with(word); }));
    EXPECT_EQ(dfa.size(), word.size() + 1);
    EXPECT_EQ(minimize(dfa), dfa);
  }
}

TEST(Operations, SymbolsHaveAll32Bits) {
  const std::vector<Word> words{{UINT32_MAX, 1}, {7, 1}, {UINT32_MAX - 1}, {1U << 31U, 1}};
  const Nfa twice = unite(static_cast<const Nfa&>(trie(words)), reverse(reverse(trie(words))));
  const Dfa dfa = minimal(intersect(twice, twice));
  EXPECT_EQ(dfa.size(), 3);
  for (const Word& word : words) EXPECT_TRUE(accepts(dfa, word));
  EXPECT_EQ(count_words(dfa), Natural{"4"});
}

TEST(Operations, NothingRecursesOnALongPath) {
  const Dfa path = trie(std::vector<Word>{Word(200'000, 'a')});
  for (const Dfa& result : {minimize(path), minimize_revuz(path), minimize_watson(path),
                            minimize_unary(path), determinize(reduce_by_equivalence(path))}) {
    EXPECT_TRUE(result == path);
  }
  EXPECT_FALSE(is_finite(star(path)));
  EXPECT_EQ(to_regex(path), std::string(200'000, 'a'));
  const Regex nested(std::string(100'000, '(') + 'a' + std::string(100'000, ')') + "{1000}");
  std::string starred = std::string(50'000, '(') + 'a';
  while (starred.size() < 150'000) starred += ")*";
  for (const auto construct : {thompson, position_automaton, common_follow_sets}) {
    EXPECT_EQ(minimal(construct(nested, {})).size(), 1001);
    EXPECT_EQ(minimal(construct(Regex(starred), {})).size(), 1);
  }
}

TEST(Operations, WhatCanBlowUpStopsAtItsLimit) {
  const Regex far("(a|b)*a(a|b){30}");
  const Regex optionals("(a?){1000}");
  const Nfa nfa = position_automaton(far);
  const Dfa wide = minimal(thompson(Regex("(a|b)*a(a|b){6}")));
  const std::vector<std::function<void(const Limits&)>> jobs{
      [&](auto& limits) { determinize(nfa, limits); },
      [&](auto& limits) { complement(nfa, {}, limits); },
      [&](auto& limits) { minimize_brzozowski(nfa, limits); },
      [&](auto& limits) { find_difference(nfa, nfa, limits); },
      [&](auto& limits) { intersect(textbook("(a+b)*"), thompson(optionals), limits); },
      [&](auto& limits) { is_unambiguous(position_automaton(Regex("(a?){100}")), limits); },
      [&](auto& limits) { position_automaton(optionals, limits); },
      [&](auto& limits) { Regex("((a{1000}){1000}){1000}", {}, limits).syntax(); },
      [&](auto& limits) { to_regex(wide, {}, limits); },
      [&](auto& limits) { minimize_watson(minimal(thompson(Regex("[ab]{40}"))), limits); },
      [&](auto& limits) { measure_up_to(nfa, 30, limits); },
      [&](auto& limits) {
        reduce_by_preorder(trie(std::vector<Word>{Word(5000, 'a')}), Side::kRight, limits);
      },
  };
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    SCOPED_TRACE(job);
    expect_error([&] { jobs[job]({.max_bytes = 100'000}); }, ErrorCode::kLimit, "100000 bytes");
    Budget work(10'000);
    expect_error([&] { jobs[job]({.work = &work}); }, ErrorCode::kLimit, "steps of work");
  }
  EXPECT_EQ(determinize(wide, {.max_states = 128}).size(), 128);
  expect_error([&] { determinize(wide, {.max_states = 127}); }, ErrorCode::kLimit, "127 states");
}

}  // namespace
}  // namespace minlex::automata::test
