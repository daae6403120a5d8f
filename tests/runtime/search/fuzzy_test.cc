#include "minlex/fuzzy.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "base/internal/utf8.h"
#include "compiler/tables/extras.h"
#include "minlex/edit_matcher.h"
#include "minlex/traversal.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

// Characters of each length, some with the same first bytes, and what each folds to.
struct Glyph {
  std::string_view text;
  std::string_view without_case;
  std::string_view without_accents;
  std::string_view without_both;
};
constexpr auto kGlyphs = std::to_array<Glyph>({{"a", "a", "a", "a"},
                                               {"A", "a", "A", "a"},
                                               {"á", "á", "a", "a"},
                                               {"Á", "á", "A", "a"},
                                               {"s", "s", "s", "s"},
                                               {"ß", "ss", "ß", "ss"},
                                               {"Ł", "ł", "L", "l"},
                                               {"l", "l", "l", "l"},
                                               {"本", "本", "本", "本"},
                                               {"末", "末", "末", "末"},
                                               {"ع", "ع", "ع", "ع"},
                                               {"😀", "😀", "😀", "😀"},
                                               {"😁", "😁", "😁", "😁"},
                                               {"𐐀", "𐐨", "𐐀", "𐐨"}});

Words split_characters(std::string_view text) {
  Words characters;
  for (const char byte : text) {
    if ((static_cast<std::uint8_t>(byte) & 0xC0U) != 0x80) characters.emplace_back();
    characters.back() += byte;
  }
  return characters;
}

Words folded_characters(std::string_view text, const Tolerance& tolerance) {
  std::string folded;
  for (const std::string& character : split_characters(text)) {
    const Glyph& glyph = *std::ranges::find(kGlyphs, character, &Glyph::text);
    const std::array forms{glyph.text, glyph.without_case, glyph.without_accents,
                           glyph.without_both};
    folded += forms[(tolerance.ignore_case ? 1 : 0) + (tolerance.ignore_accents ? 2 : 0)];
  }
  return split_characters(folded);
}

// From `query` to each prefix of `word`, by the textbook's table.
std::vector<unsigned> distances_to_prefixes(std::string_view query, std::string_view word,
                                            const Tolerance& tolerance) {
  const Words a = folded_characters(query, tolerance);
  const Words b = folded_characters(word, tolerance);
  std::vector d(a.size() + 1, std::vector<unsigned>(b.size() + 1));
  for (unsigned i = 0; i <= a.size(); ++i) {
    for (unsigned j = 0; j <= b.size(); ++j) {
      d[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      d[i][j] = std::min(
          {d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (tolerance.transpositions && i > 1 && j > 1 && a[i - 1] == b[j - 2] &&
          a[i - 2] == b[j - 1]) {
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
      }
    }
  }
  return d.back();
}

struct FuzzyCase {
  explicit FuzzyCase(Random& random, std::size_t most_words) {
    std::vector<std::string_view> alphabet(2 + (random() % 4));
    for (std::string_view& glyph : alphabet) glyph = kGlyphs[random() % kGlyphs.size()].text;
    const std::size_t longest = random() % 4 == 0 ? 18 : 6;
    const auto make_word = [&] {
      std::string word;
      for (auto left = random() % (longest + 1); left != 0; --left)
        word += alphabet[random() % alphabet.size()];
      return word;
    };
    for (auto left = random() % most_words; left != 0; --left) words.insert(make_word());
    query = make_word();
    tolerance = {static_cast<unsigned>(random() % (longest == 6 ? 4 : kMaxDistance + 1)),
                 random() % 3 != 0, random() % 3 == 0, random() % 3 == 0};
  }

  Words with_similar_prefix() const {
    Words found;
    std::ranges::copy_if(words, std::back_inserter(found), [&](const std::string& word) {
      return std::ranges::min(distances_to_prefixes(query, word, tolerance)) <= tolerance.distance;
    });
    return found;
  }

  WordSet words;
  std::string query;
  Tolerance tolerance;
};

Words words_near(const WordSet& words, std::string_view query, const Tolerance& tolerance) {
  Words found;
  for (const FuzzyMatch& match : fuzzy(make_dictionary(words), query, {tolerance}))
    found.push_back(match.word);
  return found;
}

TEST(Fuzzy, FindsWhatBruteForceFinds) {
  std::size_t total = 0;
  for_each_seed(600, [&](Random& random) {
    const FuzzyCase given(random, 60);
    std::vector<FuzzyMatch> expected;
    for (const std::string& word : given.words) {
      const unsigned distance = distances_to_prefixes(given.query, word, given.tolerance).back();
      if (distance <= given.tolerance.distance) expected.push_back({word, distance});
    }
    std::ranges::sort(expected, {},
                      [](const FuzzyMatch& one) { return std::tie(one.distance, one.word); });
    total += expected.size();
    const Dictionary dictionary = make_dictionary(given.words, random_encoding(random));
    EXPECT_EQ(fuzzy(dictionary, given.query, {given.tolerance}), expected);
    EXPECT_EQ(fuzzy(indexed(dictionary), given.query, {given.tolerance}), expected);
    if (expected.empty()) return;
    const auto from = expected.begin() + static_cast<std::ptrdiff_t>(random() % expected.size());
    EXPECT_EQ(fuzzy(dictionary, given.query, {given.tolerance, 2, *from}),
              std::vector(from, expected.end() - from > 2 ? from + 2 : expected.end()));
  });
  EXPECT_GT(total, 2000);
}

// The pieces make malformed UTF-8, lone accents, NUL and queries of over 250 bytes. The oracle is
// an EditMatcher run on each word alone.
TEST(Fuzzy, AgreesWithTheMatcherOnAnyBytes) {
  const Words pieces{"a", "b",  "A",    "é",    "\u0301",       "ﬃ",
                     "f", "本", "\xC3", "\xA9", "\xED\xA0\x80", {'\0'}};
  std::size_t total = 0;
  for_each_seed(400, [&](Random& random) {
    Words alphabet(3);
    for (std::string& piece : alphabet) piece = pieces[random() % pieces.size()];
    const std::string middle(random() % 8 == 0 ? 235 + (random() % 20) : 0, 'm');
    const auto make_word = [&] {
      std::string word;
      for (auto left = random() % 9; left != 0; --left)
        word += alphabet[random() % 3] + (left == 3 ? middle : "");
      return word;
    };
    WordSet words;
    for (int left = 200; left != 0; --left) words.insert(make_word());
    const std::string query = make_word();
    const Tolerance tolerance{static_cast<unsigned>(random() % 6), random() % 3 != 0,
                              random() % 3 == 0, random() % 3 == 0};
    const EditMatcher whole(query, tolerance);
    std::vector<FuzzyMatch> expected;
    for (const std::string& word : words) {
      EditMatcher::State state = whole.start();
      for (const char byte : word) state = whole.step(state, byte);
      if (whole.accepts(state)) expected.push_back({word, whole.distance(state)});
    }
    std::ranges::sort(expected, {},
                      [](const FuzzyMatch& one) { return std::tie(one.distance, one.word); });
    total += expected.size();
    const Dictionary dictionary = make_dictionary(words, random_encoding(random));
    EXPECT_EQ(fuzzy(dictionary, query, {tolerance}), expected);
    EXPECT_EQ(fuzzy(indexed(dictionary), query, {tolerance}), expected);
    const Words completed = collect(
        words_matching(dictionary, EditMatcher(query, tolerance, EditMatcher::Extent::kPrefix)));
    EXPECT_EQ(collect(with_similar_prefix(dictionary, query, tolerance)), completed);
    EXPECT_EQ(count_with_similar_prefix(dictionary, query, tolerance), completed.size());
  });
  EXPECT_GT(total, 5000);
}

TEST(Fuzzy, SkipsWhatCannotFollowOnceTheEditsAreSpent) {
  constexpr char32_t kAlphabet = 150;
  const auto ideograph = [](char32_t number) { return to_utf8(U'一' + (number * 101)); };
  WordSet words;
  for (char32_t i = 0; i < kAlphabet * kAlphabet; ++i)
    words.insert(ideograph(i / kAlphabet) + ideograph(i % kAlphabet) + ideograph(i % 149) +
                 ideograph(i % 139));
  const std::string query = *words.rbegin() + "x";
  const auto steps_in = [&](const Dictionary& dictionary) {
    Budget work;
    EXPECT_EQ(fuzzy(dictionary, query, {.work = &work}),
              (std::vector<FuzzyMatch>{{*words.rbegin(), 1}}));
    return work.spent();
  };
  const Dictionary dictionary = make_dictionary(words);
  EXPECT_LT(steps_in(dictionary), words.size() / 8);
  EXPECT_LT(steps_in(indexed(dictionary)), steps_in(dictionary) / 4);
}

TEST(Fuzzy, ListsAndCountsSimilarPrefixes) {
  for_each_seed(400, [](Random& random) {
    const FuzzyCase given(random, 60);
    const Dictionary dictionary = make_dictionary(given.words, random_encoding(random));
    const Words expected = given.with_similar_prefix();
    EXPECT_EQ(collect(with_similar_prefix(dictionary, given.query, given.tolerance)), expected);
    EXPECT_EQ(count_with_similar_prefix(dictionary, given.query, given.tolerance), expected.size());
  });
}

TEST(Fuzzy, CountsCharactersAndNotBytes) {
  for (const char* word : {"寿司は焦げられない", "العربية", "mß", "𝒜𝒷😀"}) {
    EXPECT_EQ(words_near({word}, word, {2}), Words{word});
  }
  EXPECT_EQ(words_near({"maß", "ms", "muße"}, "mß", {1}), (Words{"maß", "ms"}));
  EXPECT_EQ(words_near({"a", "apple"}, "app", {0}), Words{});
  EXPECT_EQ(words_near({"responsibilities"}, "rspnosibilitiez", {3}), Words{"responsibilities"});
  EXPECT_EQ(words_near({"responsibilities"}, "rspnosibilitiez", {3, false}), Words{});
  // Optimal string alignment edits no piece twice.
  EXPECT_EQ(words_near({"abc"}, "ca", {2}), Words{});
  EXPECT_EQ(words_near({"a\xFF", "\xC5", "\xE6\x9C"}, "a", {1}), (Words{"a\xFF", "\xC5"}));
}

TEST(Fuzzy, PagesThatRunOutOfWorkAddUpToTheWhole) {
  std::size_t pages = 0;
  for_each_seed(100, [&](Random& random) {
    const FuzzyCase given(random, 400);
    const Dictionary plain = make_dictionary(given.words, random_encoding(random));
    const Dictionary dictionary = random() % 2 == 0 ? plain : indexed(plain);
    std::vector<FuzzyMatch> found;
    for (FuzzyOptions options{given.tolerance};; ++pages) {
      Budget work(600 + (random() % 100));
      options.work = &work;
      const FuzzyPage page = fuzzy_page(dictionary, given.query, options);
      found.insert(found.end(), page.matches.begin(), page.matches.end());
      if (!page.searched_through) break;
      options.from = {page.searched_through->word + '\0', page.searched_through->distance};
    }
    EXPECT_EQ(found, fuzzy(dictionary, given.query, {given.tolerance}));
  });
  EXPECT_GT(pages, 200);
}

TEST(Fuzzy, GivesTheStoredSpelling) {
  const Tolerance folding{.ignore_case = true, .ignore_accents = true};
  const Dictionary dictionary = make_dictionary({"cap", "Čajka", "čaj"}, {.nfc_text = true});
  EXPECT_EQ(collect(with_similar_prefix(dictionary, "caj", folding)), (Words{"Čajka", "čaj"}));
  EXPECT_EQ(fuzzy(dictionary, "c\u030Caj", {{0}}), (std::vector<FuzzyMatch>{{"čaj", 0}}));
}

TEST(Fuzzy, HasLimits) {
  const Dictionary dictionary = make_dictionary({"abcdefgh"});
  expect_error([&] { fuzzy(dictionary, "a", {{8}}); }, ErrorCode::kInvalidArgument, "at most 7");
  Budget work(5);
  EXPECT_THROW(fuzzy(dictionary, "a", {.tolerance = {7}, .work = &work}), Error);
}

TEST(Complete, GivesTheStartOfTheSortedList) {
  for_each_seed(150, [](Random& random) {
    FuzzyCase given(random, random() % 5 == 0 ? 3000 : 100);
    const Words characters = split_characters(given.query);
    given.query = characters.size() < 2 ? given.query : characters[0] + characters[1];
    given.tolerance.distance %= 2;
    // Few values give ties, and each width of weights has its turn.
    const std::uint64_t mask = UINT64_MAX >> std::min<std::uint64_t>(8 * (random() % 9), 62);
    std::map<std::string, std::uint64_t> weights;
    Extras extras{std::vector<std::uint64_t>()};
    for (const std::string& word : given.words)
      extras.weights->push_back(weights[word] = random() & mask);
    const Dictionary dictionary = Dictionary::from_bytes(
        with_extras(make_dictionary(given.words, every_encoding()[4 + (random() % 4)]), extras, {})
            .to_vector());
    dictionary.verify();
    std::vector<Completion> expected;
    for (const std::string& word : given.with_similar_prefix()) {
      expected.push_back({word, weights[word]});
      EXPECT_EQ(dictionary.weight(word), weights[word]);
    }
    std::ranges::sort(expected, {},
                      [](const Completion& one) { return std::pair(~one.weight, one.word); });
    for (const std::size_t limit : {100'000, 11, 10, 1, 0}) {
      expected.resize(std::min(expected.size(), limit));
      EXPECT_EQ(complete(dictionary, given.query, {limit, given.tolerance}), expected);
      if (expected.empty()) continue;
      const auto last = expected.begin() + static_cast<std::ptrdiff_t>(random() % expected.size());
      const std::vector rest(last + 1, expected.end());
      EXPECT_EQ(complete(dictionary, given.query, {rest.size(), given.tolerance, nullptr, *last}),
                rest);
    }
  });
}

TEST(Complete, DoesNotVisitTheSubtree) {
  WordSet words;
  Extras extras{std::vector<std::uint64_t>()};
  for (std::uint64_t i = 0; i < 50'000; ++i) {
    words.insert("a" + std::to_string(100'000 + i));
    extras.weights->push_back(i * 7919 % 50'000);
  }
  const Dictionary dictionary = Dictionary::from_bytes(
      with_extras(make_dictionary(words, {.ids = true}), extras, {}).to_vector());
  for (const unsigned distance : {0, 1}) {
    Budget work(3000);
    EXPECT_EQ(complete(dictionary, "a", {10, {distance}, &work}).back().weight, 49'990);
  }
}

TEST(Complete, WithoutWeightsGivesByteOrder) {
  EXPECT_EQ(complete(make_dictionary({"b", "ba", "bb", "c"}), "b", {2}),
            (std::vector<Completion>{{"b", 0}, {"ba", 0}}));
}

}  // namespace
}  // namespace minlex::test
