#include "minlex/speller.h"

#include <algorithm>

#include "base/internal/utf8.h"
#include "minlex/compile.h"
#include "minlex/fuzzy.h"
#include "tests/runtime/spelling/support.h"
#include "tests/support/crafted_file.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

using ::testing::Contains;
using ::testing::Not;

TEST(Speller, FollowsTheUsualCaseRules) {
  const Speller speller = speller_of({"the", "Paris", "NASA", "iPod", "žena", "straße", "O'Neil"});
  for (const char* word : {"the", "The", "THE", "Paris", "PARIS", "NASA", "iPod", "IPOD", "ŽENA",
                           "Z\u030Cena", "STRASSE", "O'NEIL", "O’Neil"}) {
    EXPECT_TRUE(speller.accepts(word)) << word;
  }
  for (const char* word : {"tHe", "THe", "paris", "Nasa", "nasa", "ipod", "Ipod", "zena"}) {
    EXPECT_FALSE(speller.accepts(word)) << word;
  }
}

TEST(Speller, SplitsTextIntoWords) {
  const Speller speller = speller_of({"don't", "well", "known", "e.g.", "see", "dogs", "x-ray"});
  EXPECT_EQ(
      wrong_words(speller,
                  "Don’t see 'dogs', e.g. well-known “x-ray” dogs' 1,024.5 21st "
                  "https://exmple.org/qq?a=b www.exmple.org me@exmple.org see\u00A0do\u00ADgs"),
      Words{});
  EXPECT_EQ(wrong_words(speller, "don'tt well-knwon—seee/dogz (ray) see.dgs 日本"),
            (Words{"don'tt", "knwon", "seee", "dogz", "ray", "dgs"}));
}

TEST(Speller, SkipsAnAddressButNotItsNeighbours) {
  const Speller speller = speller_of({"a", "href"});
  for (const char* text : {"|https://exmple.com|wierd|",
                           "\\href{https://exmple.com/pth}{wierd}",
                           "[a](https://exmple.com/pth),wierd",
                           "https://exmple.com,wierd",
                           "[https://exmple.com/pth]wierd",
                           "https://exmple.com/pth[wierd]",
                           "`https://exmple.com/pth`wierd",
                           "**https://exmple.com/pth**wierd",
                           "'https://exmple.com/pth'wierd",
                           "https://exmple.com/pth。wierd",
                           "https://exmple.com...wierd",
                           "www.exmple.com--wierd",
                           "wierd...https://exmple.com",
                           "wierd-https://exmple.com",
                           "wierd...me@exmple.com",
                           "me@exmple.com...wierd",
                           "mailto:me@exmple.com;wierd",
                           "https://exmple.com/Pth_(qq)_zz?qq[zz]=xx,yy#frg wierd",
                           "chrome-extension://usr:pw@xn--qq.xn--zz:80/~pth wierd",
                           "http://[fe80::ab]:80/pth wierd",
                           "file:///pth/qq wierd"}) {
    EXPECT_EQ(wrong_words(speller, text), Words{"wierd"}) << text;
  }
}

TEST(Speller, CountsLinesAndCharacters) {
  EXPECT_EQ(speller_of({"žena"}).check("žena 😀 muž\r\n\nab\rcd"),
            (std::vector<Misspelling>{{"muž", 11, 1, 8}, {"ab", 18, 3, 1}, {"cd", 21, 4, 1}}));
}

TEST(Speller, PersonalWordsBelongToOneCopy) {
  const Speller shared = speller_of({"form", "from"});
  Speller mine = shared;
  mine.add("minlex");
  mine.forbid("form");
  EXPECT_EQ(wrong_words(mine, "Minlex MINLEX form Form FORM from"),
            (Words{"form", "Form", "FORM"}));
  EXPECT_EQ(wrong_words(shared, "minlex form"), Words{"minlex"});
  EXPECT_EQ(best(mine, "minlx"), "minlex");
  EXPECT_EQ(mine.suggest("Forn"), Words{"From"});
}

TEST(Speller, RightPiecesDoNotLiftABan) {
  Speller speller = speller_of({"e", "g", "mail"});
  speller.apply({.forbidden = {"e-mail", "e.g."}});
  EXPECT_EQ(wrong_words(speller, "E-mail, e.g. g-mail"), (Words{"E-mail", "e.g"}));
}

TEST(Speller, AHugeWordIsQuicklyWrong) {
  const Speller speller(import_hunspell("COMPOUNDFLAG X\nCOMPOUNDMIN 1\n", "a/X\naa/X\naaa/X\n"));
  EXPECT_TRUE(speller.accepts(std::string(kMaxSpelledBytes, 'a')));
  EXPECT_FALSE(speller.accepts(std::string(kMaxSpelledBytes - 1, 'a') + 'b'));
  EXPECT_FALSE(speller.accepts(std::string(1'000'000, 'a')));
  EXPECT_EQ(speller.suggest(std::string(1'000'000, 'a')), Words{});
}

// In each, the other word is as few edits away, and first in byte order.
TEST(Suggest, KnowsWhichMistakesAreLikely) {
  struct Mistake {
    const char* typed;
    const char* meant;
    const char* other;
  };
  for (const auto& [typed, meant, other] : std::vector<Mistake>{{"ocur", "occur", "obcur"},
                                                                {"untill", "until", "untibl"},
                                                                {"cst", "cxt", "cbt"},
                                                                {"cafe", "café", "cabe"},
                                                                {"paris", "Paris", "Baris"},
                                                                {"teh", "the", "teb"},
                                                                {"Nasa", "NASA", "Masa"},
                                                                {"coeur", "cœur", "cour"},
                                                                {"fone", "phone", "bone"}}) {
    EXPECT_EQ(best(speller_of({meant, other}), typed), meant);
  }
}

TEST(Suggest, MissesEitherApostropheAsCheaply) {
  EXPECT_EQ(best(speller_of({"don't", "donut"}), "dont"), "don't");
  EXPECT_EQ(best(speller_of({"don’t", "donut"}), "dont"), "don’t");
}

TEST(Suggest, SplitsAndJoins) {
  const Speller speller = speller_of({"thank", "you", "without", "well", "known"});
  EXPECT_EQ(best(speller, "thankyou"), "thank you");
  EXPECT_EQ(best(speller, "with out"), "without");
  EXPECT_EQ(best(speller, "well-knwon"), "well-known");
}

TEST(Suggest, KeepsTheCapitalization) {
  const Speller speller = speller_of({"receive", "iPod", "straße", "don't"});
  EXPECT_EQ(best(speller, "Recieve"), "Receive");
  EXPECT_EQ(best(speller, "RECIEVE"), "RECEIVE");
  EXPECT_EQ(best(speller, "Ipdo"), "iPod");
  EXPECT_EQ(best(speller, "STRASE"), "STRASSE");
  EXPECT_EQ(best(speller, "dno’t"), "don’t");
}

TEST(Suggest, UsesTheDictionarysTablesAndCounts) {
  EXPECT_EQ(best(Speller(import_hunspell("REP 1\nREP shun tion\n", "nation\nnashua\n")), "nashun"),
            "nation");
  EXPECT_EQ(best(Speller(import_hunspell("MAP 1\nMAP pz\n", "cab\ncaz\n")), "cap"), "caz");
  EXPECT_EQ(best(Speller(import_hunspell("KEY pz\n", "cad\ncaz\n")), "cap"), "caz");
  EXPECT_EQ(best(Speller(import_hunspell("", "cab\ncam\n", "cab 1\ncam 900\n")), "cay"), "cam");
  EXPECT_EQ(best(Speller(import_hunspell("", "cab\ncam\n", "cab 900\ncam 1\n")), "cay"), "cab");
  EXPECT_EQ(best(Speller(import_hunspell("COMPOUNDFLAG X\n", "foot/X\nball/X\n")), "footbal"),
            "football");
}

TEST(Suggest, NeverOffersAForbiddenOrUnsuggestedWord) {
  const Speller speller(
      import_hunspell("NOSUGGEST N\nFORBIDDENWORD F\nCOMPOUNDFLAG X\nSFX S Y 1\nSFX S 0 s .\n",
                      "darn/NSX\nyarn/SX\nyarns/F\nball/X\nballyarn/F\n"));
  EXPECT_TRUE(speller.accepts("darns"));
  for (const char* typed : {"darnn", "Darnn", "DARNSS", "darnbal", "ball-darm", "darnit", "yarnss",
                            "Yarnss", "ballyarnn"}) {
    EXPECT_THAT(speller.suggest(typed),
                Not(Contains(::testing::ContainsRegex("[Dd]arn|DARN|^.arns|ballyarn$"))));
  }
  EXPECT_EQ(best(speller, "darnn"), "yarn");
}

TEST(Suggest, OffersRightWordsAndEveryNearOne) {
  for_each_seed(200, [](Random& random) {
    WordSet words = random_set(random, "abest", 80, 7);
    words.erase("");
    const Speller speller = speller_of(words);
    const std::string typed = random_word(random, "abest", 7) + "t";
    const Words all = speller.suggest(typed, 1000);
    EXPECT_EQ(Speller(make_dictionary(words, random_encoding(random))).suggest(typed, 1000), all);
    for (const std::string& suggestion : all) EXPECT_EQ(wrong_words(speller, suggestion), Words{});
    EXPECT_THAT(all, Not(Contains(typed)));
    const std::ptrdiff_t few = std::min<std::ptrdiff_t>(3, std::ssize(all));
    EXPECT_EQ(speller.suggest(typed, 3), Words(all.begin(), all.begin() + few));
    if (!fuzzy(speller.dictionary(), typed, {.from = {"", 1}}).empty()) {
      EXPECT_FALSE(all.empty()) << typed;
    }
  });
}

// The least cost of turning one word into the other, where a wrong letter costs 100, and a missing
// or an extra one 70.
int weighted_distance(const std::u32string& typed, const std::u32string& meant) {
  std::vector<int> row(meant.size() + 1);
  for (std::size_t i = 1; i < row.size(); ++i) row[i] = row[i - 1] + 70;
  for (const char32_t letter : typed) {
    const std::vector<int> above = row;
    row[0] += 70;
    for (std::size_t i = 1; i < row.size(); ++i) {
      row[i] = std::min(
          {above[i] + 70, row[i - 1] + 70, above[i - 1] + (letter == meant[i - 1] ? 0 : 100)});
    }
  }
  return row.back();
}

void expect_the_words_within_reach(WordSet words, const std::string& typed, Random& random) {
  words.erase("");
  WriteOptions encoding = random_encoding(random);
  encoding.nfc_text = true;
  Speller speller(make_dictionary(words, encoding));
  speller.set_costs(
      "wrong 100\nwrong-vowel 100\nwrong-key 100\nmissing 70\nmissing-vowel 70\n"
      "missing-double 70\nextra 70\nextra-vowel 70\nextra-key 70\nextra-double 70\nswap 1000\n"
      "far-swap 1000\nsound 1000\nloose-sound 1000\nmissing-space 1000\nfirst-letter 0\n"
      "moved 1000\nsame-sound 1000\nby-ear 1000\nspace-after-leaning 1000\n"
      "last-letter 0\ncase 1000\nmargin 1000\nreach 240\nreach-at-start 1000",
      "costs");
  std::erase_if(words, [&](const std::string& word) {
    return word == typed || weighted_distance(to_characters(typed), to_characters(word)) > 240;
  });
  const Words found = speller.suggest(typed, 100'000);
  EXPECT_EQ(WordSet(found.begin(), found.end()), words) << typed;
}

TEST(Suggest, FindsExactlyTheWordsWithinReach) {
  for_each_seed(200, [](Random& random) {
    const WordSet words = random_set(random, "abest", 80, 7);
    expect_the_words_within_reach(words, random_word(random, "abest", 7) + "t", random);
  });
}

// The larger alphabets give a state more children than the search holds at once.
TEST(Suggest, FindsExactlyThoseWordsInEveryScript) {
  for_each_seed(60, [](Random& random) {
    std::u32string alphabet = U"bжш日\U00010330";
    const bool is_large = random() % 4 == 0;
    for (char32_t c = 0x4E00; is_large && c < 0x4E00 + 700; ++c) alphabet += c;
    const auto draw = [&] {
      std::string word;
      for (auto left = 1 + (random() % (is_large ? 4 : 6)); left != 0; --left)
        word += to_utf8(alphabet[random() % (random() % 2 == 0 ? 5 : alphabet.size())]);
      return word;
    };
    WordSet words;
    for (int left = is_large ? 2500 : 80; left != 0; --left) words.insert(draw());
    expect_the_words_within_reach(words, draw(), random);
  });
}

TEST(Suggest, CorrectsTheEndFirstWhenTheStepsRunOut) {
  WordSet words;
  for (char32_t second = U'一'; second < U'一' + 600; ++second) {
    for (char32_t third = U'怀'; third < U'怀' + 400; ++third)
      words.insert(words.end(), "子" + to_utf8(second) + to_utf8(third) + "丑");
  }
  EXPECT_EQ(best(speller_of(words), "子一丑月"), "子一怀丑");
}

TEST(Suggest, CutsALongSearchShortBesideAGoodPhrase) {
  WordSet words{"buttleship", "cattle", "ship"};
  const auto suggestions = [&] {
    Speller speller = speller_of(words);
    speller.set_costs("by-ear 1000\nwrong 115\nwrong-vowel 87\nuncommon 0\nderived 0", "costs");
    return speller.suggest("cattleship");
  };
  EXPECT_EQ(suggestions(), (Words{"cattle ship", "buttleship"}));
  const std::string_view letters = "abcdehilpt";
  for (unsigned number = 0; number < 100'000; ++number) {
    std::string word;
    for (unsigned rest = number; word.size() < 5; rest /= 10) word += letters[rest % 10];
    words.insert(word + "zzzzzz");
  }
  EXPECT_EQ(suggestions(), Words{"cattle ship"});
  words.insert("battleship");
  EXPECT_EQ(suggestions().at(1), "battleship");
  words.erase("battleship");
  words.erase("ship");
  EXPECT_EQ(suggestions(), Words{"buttleship"});
}

TEST(Suggest, KnowsTheTurkicCapitalOfDotlessI) {
  const Speller speller(import_hunspell("LANG tr_TR\n", "Irmak\nırmakı\n"));
  EXPECT_EQ(best(speller, "ırmak"), "Irmak");
}

TEST(Suggest, KeepsTheCheapestOfVeryManyEditsAtOnePlace) {
  Speller speller = speller_of({"cat"});
  std::string costs;
  for (int i = 0; i < 5000; ++i) costs += "x " + std::to_string(i) + " 20\n";
  speller.set_costs(costs + "x cat 10", "costs");
  EXPECT_EQ(best(speller, "x"), "cat");
}

TEST(Suggest, TakesAnEditThatStartsWithNul) {
  using std::string_literals::operator""s;
  const std::string start(20, 'a');
  Speller speller = speller_of({start + "yyyy"});
  speller.set_costs("\0x yyyy 10\nreach 100"s, "costs");
  EXPECT_EQ(best(speller, start + "\0x"s), start + "yyyy");
  EXPECT_EQ(best(speller, start), "");
}

TEST(Suggest, ReplacesALetterInTwoEditsIfThatIsCheaper) {
  Speller speller = speller_of({"window"});
  speller.set_costs("wrong 250\nfirst-letter 100\nreach-at-start 400", "costs");
  EXPECT_EQ(best(speller, "mindow"), "window");
}

TEST(Suggest, TakesTheUsersCosts) {
  Speller speller = speller_of({"modern", "modal", "cart", "cat"});
  EXPECT_EQ(best(speller, "rnodem"), "");
  speller.set_costs("\uFEFF# Scanned text\r\nRN M 10\r\nm$ rn 10 # at the end\r\n", "costs");
  EXPECT_EQ(best(speller, "rnodem"), "modern");
  speller.set_costs("wrong 200\nwrong-key 200\nmissing 10", "costs");
  EXPECT_EQ(best(speller, "car"), "cart");
  speller.set_costs("wrong-key 10\nmissing 200", "costs");
  EXPECT_EQ(best(speller, "car"), "cat");
  for (const char* line :
       {"wrongs 1", "wrong -1", "wrong 1001", "a b c", "a a 5", "a", "\xFF b 1"}) {
    expect_error([&] { speller.set_costs(std::string("\n") + line, "my.costs"); },
                 ErrorCode::kBadInput, "my.costs:2: ");
  }
}

TEST(Suggest, EndsWhenEveryEditIsFree) {
  Speller speller(CraftedFile(all_binary_strings(60, true)).open());
  speller.set_costs("wrong 0\nmissing 0\nextra 0\nmissing-vowel 0\nreach 1000\nmargin 1000", "c");
  Budget work(1'000'000);
  EXPECT_EQ(speller.suggest("abba", 10, &work), speller.suggest("abba"));
}

// Every kind of section, as in golden/v1-spelling.dawg.
Dictionary rich_dictionary() {
  return import_hunspell(
      "TRY aeo\nKEY qw|as\nIGNORE ^\nWORDCHARS .\nREP 1\nREP f ph\nMAP 1\nMAP zž\nICONV 1\n"
      "ICONV ﬁ fi\nOCONV 1\nOCONV ' ’\nKEEPCASE K\nNOSUGGEST N\nFORBIDDENWORD F\nCOMPOUNDFLAG X\n"
      "CHECKCOMPOUNDDUP\nCHECKCOMPOUNDPATTERN 1\nCHECKCOMPOUNDPATTERN h f\n"
      "SFX S Y 1\nSFX S 0 s .\n",
      "fish/X\nfoot/X\nball/XS\nballfoot/F\ndarn/N\nkg/K\no'clock\nžena\n", "ball 70000\nfish 2\n");
}

TEST(GoldenFiles, KeepWeightsAndSpellingRules) {
  const Speller speller(
      Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / "v1-spelling.dawg"));
  speller.dictionary().verify();
  EXPECT_EQ(collect(speller.dictionary().words()),
            (Words{"ball", "balls", "darn", "fish", "foot", "kg", "o'clock", "žena"}));
  EXPECT_EQ(complete(speller.dictionary(), "", {2}),
            (std::vector<Completion>{{"ball", 70'000}, {"fish", 2}}));
  EXPECT_EQ(wrong_words(speller, "footballs ﬁshball ballfoot fishfoot ballball KG darn"),
            (Words{"ballfoot", "fishfoot", "ballball", "KG"}));
  EXPECT_EQ(best(speller, "oclock"), "o’clock");
  EXPECT_THAT(speller.suggest("darm"), Not(Contains("darn")));
}

TEST(Damage, CraftedWeightsAndRulesAreSafe) {
  const Dictionary sound = rich_dictionary();
  int used = 0;
  for_each_seed(1500, [&](Random& random) {
    CraftedFile file(std::vector(sound.bytes().begin(), sound.bytes().end()));
    const format::SectionEntry section = file.section(3 + (random() % 5));
    file.flip_bits(section.offset, section.bytes, random);
    try {
      const Speller speller(file.open());
      speller.check("footballs ﬁshball ballfoot fishfoot ballball KG well-known");
      speller.suggest("Footbal");
      complete(speller.dictionary(), "b", {5, {1}});
      ++used;
      speller.dictionary().verify();
    } catch (const Error& error) {
      EXPECT_NE(error.code(), ErrorCode::kIo);
    }
  });
  EXPECT_GT(used, 500);
}

TEST(Verify, NamesAWrongMaximum) {
  const Dictionary sound = rich_dictionary();
  CraftedFile file(std::vector(sound.bytes().begin(), sound.bytes().end()));
  file.bytes()[file.section(4).offset] ^= std::byte{1};
  expect_error([&] { file.open().verify(); }, ErrorCode::kDamaged, "wrong maximum");
}

}  // namespace
}  // namespace minlex::test
