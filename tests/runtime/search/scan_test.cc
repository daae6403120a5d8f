#include "minlex/scan.h"

#include <unicode/brkiter.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "base/internal/utf8.h"
#include "base/text/internal/word_boundaries.h"
#include "minlex/compile.h"
#include "minlex/file_lexicon.h"
#include "minlex/scan_stream.h"
#include "minlex/scanner.h"
#include "tests/runtime/lexicon/contract.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

// A piece of text as it may be typed, as it is stored, and as each folding leaves it.
struct Piece {
  std::string_view typed;
  std::string_view stored;
  std::array<std::string_view, 4> folded;  // By ignore_case + 2 * ignore_accents.
  bool is_letter = true;
};
constexpr auto kPieces = std::to_array<Piece>({
    {"a", "a", {"a", "a", "a", "a"}},
    {"A", "A", {"A", "a", "A", "a"}},
    {"á", "á", {"á", "á", "a", "a"}},
    {"A\u0301", "Á", {"Á", "á", "A", "a"}},
    {"s", "s", {"s", "s", "s", "s"}},
    {"ß", "ß", {"ß", "ss", "ß", "ss"}},
    {"\u212A", "K", {"K", "k", "K", "k"}},
    {"k", "k", {"k", "k", "k", "k"}},
    {"Ж", "Ж", {"Ж", "ж", "Ж", "ж"}},
    {"ж", "ж", {"ж", "ж", "ж", "ж"}},
    {"\u1112\u1161", "하", {"하", "하", "하", "하"}},
    {"本", "本", {"本", "本", "本", "本"}, false},
    {"-", "-", {"-", "-", "-", "-"}, false},
    {"\n", "\n", {"\n", "\n", "\n", "\n"}, false},
});

// Words and a text of a few of the pieces. Some texts repeat themselves along long words.
struct ScanCase {
  explicit ScanCase(Random& random)
      : options{random() % 2 == 0, random() % 3 == 0, random() % 3 == 0, random() % 3 == 0} {
    std::vector<const Piece*> alphabet(2 + (random() % 3));
    const std::size_t first = random() % kPieces.size();
    for (const Piece*& piece : alphabet)
      piece = &kPieces[(random() % 2 == 0 ? random() : first + (random() % 2)) % kPieces.size()];
    const std::size_t period = random() % 2 == 0 ? 1 + (random() % 5) : SIZE_MAX;
    for (std::size_t size = random() % 250; pieces.size() < size;) {
      const bool repeats = pieces.size() >= period && random() % 60 != 0;
      pieces.push_back(repeats ? pieces[pieces.size() - period]
                               : alphabet[random() % alphabet.size()]);
      text += pieces.back()->typed;
      offsets.push_back(text.size());
    }
    for (auto left = random() % 30; left != 0; --left) {
      std::string word;
      std::string folded;
      std::size_t at = random() % (pieces.size() + 1);
      for (auto size = random() % (random() % 3 == 0 ? 70 : 5); size != 0; --size, ++at) {
        const Piece* piece = at < pieces.size() && random() % (size + 3) != 0
                                 ? pieces[at]
                                 : alphabet[random() % alphabet.size()];
        word += piece->stored;
        folded += folding_of(*piece);
      }
      words.insert(word);
      spellings[folded].insert(word);
    }
  }

  std::string_view folding_of(const Piece& piece) const {
    return piece.folded[(options.ignore_case ? 1 : 0) + (options.ignore_accents ? 2 : 0)];
  }

  // Returns the stored words that the pieces from `start` to `end` match, or only the preferred
  // one.
  Words words_between(std::size_t start, std::size_t end, bool only_one) const {
    std::string folded;
    std::string stored;
    for (std::size_t at = start; at < end; ++at) {
      folded += folding_of(*pieces[at]);
      stored += pieces[at]->stored;
    }
    const auto found = spellings.find(folded);
    if (found == spellings.end()) return {};
    if (!only_one) return {found->second.begin(), found->second.end()};
    return {found->second.contains(stored) ? stored : *found->second.begin()};
  }

  bool may_cut(std::size_t at) const {
    return !options.whole_words || at == 0 || at == pieces.size() || !pieces[at - 1]->is_letter ||
           !pieces[at]->is_letter;
  }

  std::vector<Found> by_brute_force() const {
    std::vector<Found> all;
    for (std::size_t start = 0, next = 1; start < pieces.size(); start = next++) {
      std::vector<Found> here;
      for (std::size_t end = start + 1;
           end <= std::min(pieces.size(), start + 140) && may_cut(start); ++end) {
        for (const std::string& word :
             may_cut(end) ? words_between(start, end, !options.overlapping) : Words()) {
          if (!options.overlapping) {
            here.clear();
            next = end;
          }
          here.emplace_back(offsets[start], offsets[end], word);
        }
      }
      all.insert(all.end(), here.begin(), here.end());
    }
    return all;
  }

  Dictionary dictionary(Random& random) const {
    WriteOptions encoding = random_encoding(random);
    encoding.nfc_text = true;
    return make_dictionary(words, encoding);
  }

  ScanOptions options;
  std::vector<const Piece*> pieces;
  std::string text;
  std::vector<std::size_t> offsets{0};
  WordSet words;
  std::map<std::string, WordSet> spellings;
};

std::vector<Found> scan_all(const Dictionary& dictionary, std::string_view text,
                            const ScanOptions& options) {
  std::vector<Found> found;
  const Scanner scanner(dictionary);
  const ScanResult result = scanner.scan({text, options, collect_into(found)});
  EXPECT_EQ(result.scanned_to, text.size());
  EXPECT_EQ(result.count, found.size());
  EXPECT_EQ(scanner.scan({text, options}).count, found.size());
  return found;
}

std::vector<Found> scan_in_pieces(const Dictionary& dictionary, std::string_view text,
                                  const ScanOptions& options, std::size_t largest_piece,
                                  Random& random) {
  std::vector<Found> found;
  const FileLexicon lexicon(dictionary);
  ScanStream stream(lexicon, {{}, options, collect_into(found)});
  while (!text.empty()) {
    const std::string_view piece = text.substr(0, random() % (largest_piece + 1));
    stream.add(piece);
    text.remove_prefix(piece.size());
  }
  stream.finish();
  EXPECT_EQ(stream.result().count, found.size());
  return found;
}

TEST(Scan, FindsWhatBruteForceFinds) {
  std::size_t total = 0;
  for_each_seed(250, [&](Random& random) {
    const ScanCase given(random);
    const std::vector<Found> expected = given.by_brute_force();
    const Dictionary dictionary = given.dictionary(random);
    EXPECT_EQ(scan_all(dictionary, given.text, given.options), expected);
    EXPECT_EQ(scan_in_pieces(dictionary, given.text, given.options, 20, random), expected);
    total += expected.size();
  });
  EXPECT_GT(total, 10'000);
}

// The copies make a text that crosses windows, and that is large enough for the filter to be built.
TEST(Scan, FindsTheSameInEachCopyOfAText) {
  for_each_seed(12, [](Random& random) {
    ScanCase given(random);
    const std::size_t shortest = random() % 3 * 4;
    std::erase_if(given.words, [&](const std::string& word) { return word.size() < shortest; });
    const Dictionary dictionary = given.dictionary(random);
    const std::string one = given.text + std::string(200, '?');
    const std::vector<Found> in_one = scan_all(dictionary, one, given.options);
    std::string text;
    std::vector<Found> expected;
    for (; text.size() < 280'000; text += one) {
      for (const auto& [start, end, word] : in_one)
        expected.emplace_back(text.size() + start, text.size() + end, word);
    }
    EXPECT_TRUE(scan_all(dictionary, text, given.options) == expected);
    EXPECT_TRUE(scan_in_pieces(dictionary, text, given.options, 5000, random) == expected);
  });
}

TEST(Scan, WhatALargeTextTaughtTheScannerChangesNoLaterAnswer) {
  const Scanner scanner(make_dictionary({"Žena", "Cat"}));
  EXPECT_EQ(scanner.scan({std::string(1 << 20, ' ')}).count, 0);
  const std::string text = "zena CAT Žena" + std::string(100, ' ');
  EXPECT_EQ(scanner.scan({text}).count, 1);
  EXPECT_EQ(scanner.scan({text, {.ignore_case = true, .ignore_accents = true}}).count, 3);
}

TEST(Scan, TakesAnyBytesInARawDictionary) {
  for_each_seed(60, [](Random& random) {
    const std::string alphabet = random_alphabet(random);
    const WordSet words = random_set(random, alphabet, 100, 6);
    const std::string text = random_word(random, alphabet, 2500);
    std::vector<Found> expected;
    for (std::size_t start = 0; start < text.size(); ++start) {
      for (std::size_t size = 1; size <= std::min<std::size_t>(6, text.size() - start); ++size) {
        if (words.contains(text.substr(start, size)))
          expected.emplace_back(start, start + size, text.substr(start, size));
      }
    }
    EXPECT_EQ(
        scan_all(make_dictionary(words, random_encoding(random)), text, {.overlapping = true}),
        expected);
  });
}

TEST(Scan, TreatsMarksAndStrayBytesAsAReaderWould) {
  const Dictionary words =
      make_dictionary({"cafe", "q", "s", "x\u0301y", "ẹ", "caf\xE9"}, {.nfc_text = true});
  using All = std::vector<Found>;
  EXPECT_EQ(scan_all(words, "cafe\u0301", {}), All{});
  EXPECT_EQ(scan_all(words, "cafe\u0301 xy", {.ignore_accents = true}),
            (All{{0, 6, "cafe"}, {7, 9, "x\u0301y"}}));
  EXPECT_EQ(scan_all(words, "ß", {.ignore_case = true}), All{});
  EXPECT_EQ(scan_all(words,
                     "\xFF"
                     "CAF\xE9",
                     {.ignore_case = true}),
            (All{{1, 5, "caf\xE9"}}));
  EXPECT_EQ(scan_all(words, "q\u0301 e\u0301\u0323", {}), (All{{0, 1, "q"}, {4, 9, "ẹ"}}));
  EXPECT_EQ(scan_all(words, "q\u0301 e\u0301\u0323 cafe's s", {.whole_words = true}),
            (All{{17, 18, "s"}}));
}

// Starting afresh at each byte would take 10^9 steps or more.
TEST(Scan, ALongRunAgainstALongWordTakesLinearWork) {
  for (const std::string period : {"a", "ab", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab"}) {
    std::string text;
    while (text.size() < 240'000) text += period;
    const std::string word = text.substr(0, 40'000);
    for (const bool ignore_case : {false, true}) {
      SCOPED_TRACE(period + (ignore_case ? ", folded" : ""));
      Budget work(30'000'000);
      const Dictionary missing = make_dictionary({word + "z"});
      EXPECT_EQ(Scanner(missing).scan({text, {.ignore_case = ignore_case}}, &work).count, 0);
      EXPECT_EQ(suffixes_of(missing, text, {.ignore_case = ignore_case}, &work), Words{});
      const Scanner present(make_dictionary({word}));
      EXPECT_EQ(present.scan({text, {true, false, ignore_case}}, &work).count,
                1 + (200'000 / period.size()));
      EXPECT_EQ(present.scan({text, {false, false, ignore_case}}, &work).count,
                period.size() <= 2 ? 6 : 5);
    }
  }
}

TEST(Scan, RefusesWhatWouldBlowUp) {
  const Scanner endless(endless_dictionary());
  const std::string run(kMaxOccurrenceBytes + 1, 'a');
  EXPECT_EQ(endless.scan({run.substr(1)}).count, 1);
  expect_error([&] { endless.scan({run}); }, ErrorCode::kLimit, "256 KiB");
  Budget work(1'000'000);
  expect_error([&] { endless.scan({run.substr(0, 50'000), {.overlapping = true}}, &work); },
               ErrorCode::kLimit, "steps");
  const TemporaryFolder folder;
  const Scanner any_case(compile({}, folder.path("d"), {.languages = {{"[aA]{40}"}}}));
  expect_error([&] { any_case.scan({run, {.ignore_case = true}}); }, ErrorCode::kLimit,
               "only in case");
  expect_error([&] { endless.scan({.wants_ids = true}); }, ErrorCode::kUnsupported, "--ids");
  expect_error([&] { endless.scan({.text = "a", .from_offset = 2}); }, ErrorCode::kInvalidArgument,
               "past");
}

TEST(Scan, AStreamAnswersEachLineAsItEndsAndCanBeStopped) {
  const FileLexicon lexicon(make_dictionary({"cat"}));
  int batches = 0;
  ScanStream stream(
      lexicon, {{}, {.whole_words = true}, [&](const OccurrenceBatch&) { return ++batches < 2; }});
  EXPECT_TRUE(stream.add("a cat"));
  EXPECT_EQ(batches, 0);
  EXPECT_TRUE(stream.add("\n"));
  EXPECT_EQ(batches, 1);
  EXPECT_FALSE(stream.add("cat\n"));
  EXPECT_FALSE(stream.add("cat\n"));
  stream.finish();
  EXPECT_EQ(batches, 2);
}

TEST(SuffixesOf, FindsWhatBruteForceFinds) {
  std::size_t total = 0;
  for_each_seed(500, [&](Random& random) {
    const ScanCase given(random);
    const Dictionary dictionary = given.dictionary(random);
    const std::size_t end = random() % (given.pieces.size() + 1);
    const bool longest = random() % 2 == 0;
    const Piece* separator = end != 0 && random() % 2 == 0 ? given.pieces[random() % end] : nullptr;
    Words expected;
    for (std::size_t start = end + 1; start-- > 0;) {
      if (separator != nullptr && start != 0 && given.pieces[start - 1] != separator) continue;
      const Words words = given.words_between(start, end, longest);
      if (longest && !words.empty()) expected.clear();
      expected.insert(expected.end(), words.begin(), words.end());
    }
    const SuffixOptions options{separator != nullptr ? separator->typed : "", longest,
                                given.options.ignore_case, given.options.ignore_accents};
    EXPECT_EQ(suffixes_of(dictionary, given.text.substr(0, given.offsets[end]), options), expected);
    total += expected.size();
  });
  EXPECT_GT(total, 500);
}

TEST(SuffixesOf, MatchesHostsAgainstDomains) {
  const Dictionary domains = indexed(make_dictionary({"evil.com", "com", "b.evil.com"}));
  EXPECT_EQ(suffixes_of(domains, "a.evil.com", {"."}), (Words{"com", "evil.com"}));
  EXPECT_EQ(suffixes_of(domains, "notevil.com", {"."}), Words{"com"});
  EXPECT_EQ(suffixes_of(domains, "Me@EVIL.com", {".@", true, true}), Words{"evil.com"});
}

// ICU departs from the default rules for the colon, for @ and for scripts that it has dictionaries
// for.
TEST(WordBoundaries, AreThoseOfIcu) {
  constexpr std::u32string_view kCharacters = U"aZé7٣.,;'’·\"_ \u3000\r\n-\u0301\u00AD\u200Dא😀🇸🇰";
  UErrorCode status = U_ZERO_ERROR;
  const std::unique_ptr<icu::BreakIterator> breaks(
      icu::BreakIterator::createWordInstance(icu::Locale::getRoot(), status));
  ASSERT_TRUE(U_SUCCESS(status));
  for_each_seed(3000, [&](Random& random) {
    std::u32string alphabet(4, 0);
    for (char32_t& c : alphabet) c = kCharacters[random() % kCharacters.size()];
    std::string text;
    for (int left = 10; left != 0; --left) text += to_utf8(alphabet[random() % alphabet.size()]);
    const icu::UnicodeString wide = icu::UnicodeString::fromUTF8(text);
    breaks->setText(wide);
    for (std::size_t at = 0; at <= text.size(); ++at) {
      const bool expected =
          !is_utf8_continuation(text[at]) &&
          breaks->isBoundary(icu::UnicodeString::fromUTF8(text.substr(0, at)).length()) != 0;
      ASSERT_EQ(is_word_boundary(text, at, kScanContextBytes), expected)
          << quote(text) << " at " << at;
    }
  });
  EXPECT_TRUE(is_word_boundary("日本", 3, kScanContextBytes));
  EXPECT_FALSE(is_word_boundary("カタ", 3, kScanContextBytes));
}

}  // namespace
}  // namespace minlex::test
