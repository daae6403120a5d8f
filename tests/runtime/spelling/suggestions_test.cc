// What ranks suggestions besides plain edits: a dictionary's own tables, sounds and the prior.

#include <algorithm>
#include <map>
#include <random>

#include "base/internal/line_ends.h"
#include "base/text/internal/letters.h"
#include "runtime/spelling/suggest/orthography.h"
#include "runtime/spelling/suggest/sound_search.h"
#include "runtime/spelling/word_tree.h"
#include "tests/runtime/spelling/support.h"

namespace minlex::test {
namespace {

spelling::PhoneticRules phonetic_rules(std::string_view table) {
  spelling::PhoneticRules rules;
  while (!table.empty()) {
    const std::string_view pattern = take_field(table);
    const auto rule = spelling::read_phonetic_rule(pattern, take_field(table));
    EXPECT_TRUE(rule) << pattern;
    if (rule) rules.add(*rule);
  }
  return rules;
}

std::string key_of(std::string_view table, std::string_view word) {
  return to_utf8(spelling::PhoneticMachine(phonetic_rules(table)).key_of(word));
}

TEST(Ranking, ADictionarysOwnTablesComeFirst) {
  EXPECT_EQ(
      best(Speller(import_hunspell("REP 1\nREP x chs\n", "Fuchs\nFlux\nFix\nFug\nLux\n")), "Fux"),
      "Fuchs");
  EXPECT_EQ(best(Speller(import_hunspell("REP 1\nREP ue ü\n", "für\nfeuer\nufer\n")), "fuer"),
            "für");
  EXPECT_EQ(best(Speller(import_hunspell("MAP 1\nMAP (sz)ß\n", "maß\nmaszt\nmazs\n")), "masz"),
            "maß");
}

TEST(Ranking, SoundsFollowTheLanguage) {
  EXPECT_EQ(best(Speller(list_in("pl", "morze\nmoje\nmożne\n")), "może"), "morze");
  EXPECT_EQ(best(Speller(list_in("en", "morze\nmoje\nmożne\n")), "może"), "możne");
  EXPECT_EQ(best(Speller(list_in("es", "pollo\npoyos\npozo\n")), "poyo"), "pollo");
  EXPECT_EQ(best(Speller(list_in("it", "scuola\nsuola\n")), "squola"), "scuola");
  EXPECT_EQ(best(Speller(list_in("ru", "корова\nкирова\nкаров\n")), "карова"), "корова");
}

TEST(Ranking, AccentsAreLeftOutTogether) {
  EXPECT_EQ(best(Speller(import_hunspell("TRY aó\n", "canción\ncancon\n")), "cancoin"), "canción");
  EXPECT_EQ(best(Speller(list_in("hu", "köszönöm\nkosoznomx\nkoszonok\n")), "koszonom"),
            "köszönöm");
  EXPECT_EQ(best(Speller(list_in("tr", "çalışıyorum\ncalisi\nyorum\n")), "calisiyorum"),
            "çalışıyorum");
}

TEST(Ranking, TheCommonWordsTellAnUntaggedLanguage) {
  for (const std::string tag : {"cs", "de", "el", "nl", "pt", "sk", "uk"}) {
    const Dictionary list = list_in(tag, "x\n");
    const spelling::Orthography& tagged = spelling::orthography_of(list);
    EXPECT_THAT(std::string(tagged.languages), ::testing::HasSubstr(tag));
    std::string lines(tagged.common_words);
    std::ranges::replace(lines, ' ', '\n');
    EXPECT_EQ(&spelling::orthography_of(list_in("", lines)), &tagged) << tag;
  }
  EXPECT_EQ(spelling::orthography_of(list_in("", "und\ndie\n")).languages, "");
}

TEST(Ranking, AWordThatLeansOnTheNextIsSplitOff) {
  EXPECT_EQ(best(Speller(list_in("pl", "na\npewno\nnalewno\n")), "napewno"), "na pewno");
  EXPECT_EQ(best(Speller(list_in("pl", "ka\npewno\nkalewno\n")), "kapewno"), "kalewno");
  EXPECT_EQ(best(Speller(list_in("tr", "var\nmı\nvardı\n")), "varmı"), "var mı");
  EXPECT_EQ(best(Speller(list_in("it", "un\naltro\n")), "un'altro"), "un altro");
}

TEST(Ranking, WithoutWeightsAStemGoesBeforeADerivedForm) {
  const std::string affixes = "SFX A Y 1\nSFX A 0 bo .\nSFX B Y 1\nSFX B 0 do .\n";
  EXPECT_EQ(best(Speller(import_hunspell(affixes, "lorbo/A\nlor/B\n")), "lorqo"), "lorbo");
  EXPECT_EQ(best(Speller(import_hunspell(affixes, "lordo/B\nlor/A\n")), "lorqo"), "lordo");
}

TEST(Ranking, SpellingsByEarAreFound) {
  const Speller speller =
      speller_of({"pneumonia", "ammonia", "giraffe", "jar", "psychology", "knowledge"});
  EXPECT_EQ(best(speller, "numonia"), "pneumonia");
  EXPECT_EQ(best(speller, "jiraf"), "giraffe");
  EXPECT_EQ(best(speller, "Sykolojee"), "Psychology");
  EXPECT_EQ(best(speller, "nolij"), "knowledge");
}

TEST(Ranking, PhoneIsUsedWhereItIsGiven) {
  const std::string words = "bordeaux\nboard\n";
  EXPECT_EQ(
      best(Speller(import_hunspell(
               "PHONE 6\nPHONE EAUX O\nPHONE O O\nPHONE B B\nPHONE P B\nPHONE D D\nPHONE T D\n",
               words)),
           "pohtoh"),
      "bordeaux");
  EXPECT_EQ(best(Speller(import_hunspell("", words)), "pohtoh"), "");
}

TEST(PhoneticRules, FollowTheSyntaxOfAspell) {
  EXPECT_EQ(key_of("GH _ G K A A", "aghag"), "AK");
  EXPECT_EQ(key_of("DG(EIY) J D T G K", "dgedga"), "JTK");
  EXPECT_EQ(key_of("TCH-- _ CH X T T", "tchat"), "XT");
  EXPECT_EQ(key_of("PH< F FO O F _ I I", "phophi"), "OI");
  EXPECT_EQ(key_of("RH^ R H H GN$ N G K N N", "rhrhgngn"), "RHKN");
  EXPECT_EQ(key_of("OVER^^ O A^ X A Y", "overaa"), "OXY");
  EXPECT_EQ(key_of("CHS X CH G SCH Z", "chsa chsch"), "XGZ");
  EXPECT_EQ(key_of("CHS6 X CH G SCH Z", "chsch"), "XG");
  EXPECT_EQ(key_of("A< A B< C C< B Č Q E E", "abčé"), "ABQE");
  for (const std::string_view pattern : {"", "A(B", "A-", "A$^", "A77x"})
    EXPECT_FALSE(spelling::read_phonetic_rule(pattern, "X")) << pattern;
}

TEST(SoundSearch, FindsWhatComparingEveryKeyDoes) {
  const spelling::PhoneticRules rules =
      phonetic_rules("AB(CÉ)- X ABC Y A^ Z A _ BC< A B$ _ B B CA6 _ C C É^^ E");
  std::mt19937 random(16);  // NOLINT(*-random-generator-seed)
  WordSet words;
  spelling::WordTree tree;
  while (words.size() < 600) {
    std::u32string word;
    for (std::size_t size = 1 + (random() % 7); size != 0; --size) word += U"abcé"[random() % 4];
    tree.add(*words.insert(to_utf8(word)).first);
  }
  std::map<std::u32string, WordSet> by_key;
  for (const std::string& word : words) {
    spelling::PhoneticRules::Reading whole{to_characters(Casing().upper(word))};
    rules.finish(whole);
    by_key[whole.key].insert(word);
  }
  const spelling::PhoneticMachine machine(rules);
  for (const auto& [key, expected] : by_key) {
    WordSet found;
    std::int64_t steps = INT32_MAX;
    spelling::SoundSearch(tree, machine, key, 14, steps).run([&](std::string_view word) {
      found.emplace(word);
    });
    EXPECT_EQ(found, expected);
  }
}

}  // namespace
}  // namespace minlex::test
