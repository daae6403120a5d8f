#include <array>
#include <cmath>

#include "compiler/layout/compact/code_book.h"
#include "compiler/layout/compact/phrase_book.h"
#include "minlex/automata.h"
#include "minlex/dictionary_automaton.h"
#include "tests/support/crafted_file.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

using format::Code;
constexpr WriteOptions kCompact{.layout = LayoutKind::kCompact};

void expect_round_trip(const compact::CodeBook& book, std::span<const Code> table, Code kind,
                       std::uint64_t number) {
  const compact::CodeBook::Symbol* symbol = book.find(kind, number);
  ASSERT_NE(symbol, nullptr) << number;
  ASSERT_LE(symbol->code.size(), format::kWindowBits);
  const std::uint64_t bits = symbol->bits_for(number);
  // Whatever follows must not matter.
  const Code read = table[(bits | (UINT64_MAX << symbol->code.size())) & (table.size() - 1)];
  EXPECT_EQ(bits >> read.size(), 0);
  EXPECT_EQ((bits >> read.code_bits()) + read.least(), number);
  EXPECT_EQ(Code::make(read.mode(), read.label(), read.is_last(), read.is_final() != 0).bits,
            kind.bits);
}

TEST(CodeBook, HoldsTheNumbersAtEachEdgeOfEachWidth) {
  for_each_seed(12, [](Random& random) {
    std::vector<std::pair<Code, std::uint64_t>> counted;
    compact::CodeBook book;
    for (auto kinds = 1 + (random() % 600); kinds != 0; --kinds) {
      const Code kind =
          Code::make(static_cast<format::Mode>(random() % 3), static_cast<std::uint8_t>(random()),
                     random() % 2 == 0, random() % 2 == 0);
      for (unsigned width = 0; width <= format::kMostPositionBits; ++width) {
        if (random() % 4 != 0) continue;
        const std::uint64_t end = std::uint64_t{1} << width;
        for (auto uses = 1U << (random() % 7); uses != 0; --uses) book.count(kind, end - 1);
        counted.insert(counted.end(), {{kind, end / 2}, {kind, end - 1}});
      }
    }
    book.fit();
    const std::vector<Code> table = book.table();
    for (const auto& [kind, number] : counted) expect_round_trip(book, table, kind, number);
  });
}

TEST(PhraseBook, LearnsWhatRecurs) {
  std::vector<std::string> sample(200);
  for (std::size_t i = 0; i < sample.size(); ++i)
    sample[i] = static_cast<char>(i) + std::string("/site-packages/") + static_cast<char>(i);
  compact::PhraseBook book(sample, 1);
  Words parts;
  for (const auto token : book.parse("x/site-packages/\xFF")) parts.push_back(book.text(token));
  EXPECT_EQ(parts, (Words{"x", "/site-packages/", "\xFF"}));
}

// The words are `count` that start with a, and then b.
detail::StateTable b_after(std::uint64_t count) {
  detail::StateTable states;
  const StateId leaf = states.append({{}, true});
  StateId some = leaf;
  for (int bit = static_cast<int>(std::bit_width(count)) - 2; bit >= 0; --bit) {
    const std::array<Transition, 2> twice{{{some, 'x'}, {some, 'y'}}};
    some = states.append({twice, (count >> bit) % 2 == 1});
  }
  const std::array<Transition, 2> arcs{{{some, 'a'}, {leaf, 'b'}}};
  states.append({arcs, false});
  return states;
}

TEST(Ranks, CrossEachWidthInEachLayout) {
  for (WriteOptions options : every_encoding()) {
    options.ids = true;
    for (unsigned width = 1; width < 64; ++width) {
      for (const std::uint64_t more : {0, 1, 2}) {
        const std::uint64_t count = (std::uint64_t{1} << width) - 1 + more;
        const Dictionary dictionary = CraftedFile(b_after(count), options).open();
        dictionary.verify();
        ASSERT_EQ(dictionary.id("b"), count);
        ASSERT_EQ(dictionary.word(count), "b");
      }
    }
  }
}

TEST(Chains, CrossEachLengthOfTailAndPhrase) {
  Random random(1);
  std::string piece(140, ' ');
  for (char& byte : piece) byte = static_cast<char>(random());
  for (std::size_t length = 0; length < piece.size(); length += length < 70 ? 1 : 7) {
    WordSet words;
    for (char first = 'a'; first <= 'z'; ++first)
      words.insert(first + piece.substr(0, length) + first);
    for (const WriteOptions& options : {kCompact, WriteOptions{.tails = true}}) {
      const Dictionary dictionary = make_dictionary(words, options);
      dictionary.verify();
      ASSERT_EQ(collect(dictionary.words()), Words(words.begin(), words.end()));
      const std::string word = *words.begin();
      for (std::size_t at = 0; at < word.size(); ++at) {
        std::string changed = word;
        changed[at] ^= 0x40;
        ASSERT_FALSE(dictionary.contains(changed) || dictionary.contains(word.substr(0, at))) << at;
      }
      EXPECT_TRUE(dictionary.contains(word));
    }
  }
}

TEST(Chains, MakeLongWordsSmallWithoutBeingAskedFor) {
  WordSet words;
  for (int i = 0; i < 2000; ++i)
    words.insert(std::to_string(i) + "/usr/lib/python3/dist-packages/" + std::to_string(i * i));
  const std::uint64_t transitions = build(words).transition_count();
  EXPECT_LT(make_dictionary(words).info().bytes, 3 * transitions);
  EXPECT_LT(make_dictionary(words, kCompact).info().bytes, transitions / 3);
}

TEST(Cycles, SurviveEachLayout) {
  for (const char* pattern :
       {"a*", "(abcabc)+x", "[a-z]+(ing|ed)", "(x[0-9]{3}-long-way-round)*"}) {
    const automata::Dfa dfa = determinize(automata::thompson(automata::Regex(pattern)));
    const Dawg dawg = Dawg::from_automaton(dfa);
    for (WriteOptions options : every_encoding()) {
      options.ids = false;
      const Dictionary dictionary = Dictionary::from_bytes(dawg.serialize(options));
      EXPECT_EQ(Dawg::from_automaton(to_automaton(dictionary)).serialize(), dawg.serialize())
          << pattern;
    }
  }
}

}  // namespace
}  // namespace minlex::test
