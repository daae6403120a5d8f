// Words as people write them, and several dictionaries at once.

#include <array>
#include <random>

#include "minlex/fuzzy.h"
#include "minlex/scanner.h"
#include "tests/runtime/spelling/support.h"

namespace minlex::test {
namespace {

Words equal_ignoring_case(const Dictionary& dictionary, std::string_view word) {
  Words words;
  for (const FuzzyMatch& match : fuzzy(dictionary, word, {.tolerance = {.ignore_case = true}}))
    words.push_back(match.word);
  return words;
}

Words scanned_ignoring_case(const Dictionary& dictionary, std::string_view text) {
  Words words;
  ScanRequest request;
  request.text = text;
  request.options.ignore_case = true;
  request.on_batch = [&](const OccurrenceBatch& batch) {
    for (const Occurrence& found : batch.occurrences) words.emplace_back(found.word);
    return true;
  };
  Scanner(dictionary).scan(request);
  return words;
}

TEST(WrittenWords, AChangeOfScriptEndsAWord) {
  const Speller speller = speller_of({"server", "backup"});
  EXPECT_EQ(
      speller.check("请重启server然后检查backup文件\n请重启sevrer然后\n新しいserverのbackupです"),
      (std::vector<Misspelling>{{"sevrer", 49, 2, 4}}));
  EXPECT_EQ(
      wrong_words(speller, "server를 серверы server'а λόγος 𝑥 3个 https://example.org然后bakup"),
      Words{"bakup"});
  EXPECT_EQ(wrong_words(speller_of({"server", "сервер"}), "serverсервер серевр λόγος"),
            Words{"серевр"});
  EXPECT_EQ(wrong_words(speller_of({"食べる"}), "食べる 食べた"), Words{"食べた"});
}

TEST(WrittenWords, ALookAlikeFromAnotherScriptIsAMistake) {
  const Speller speller = speller_of({"cat", "the", "c", "t", "he", "собака"});
  EXPECT_EQ(wrong_words(speller, "cаt Тhe thе cобака catсобака"),
            (Words{"cаt", "Тhe", "thе", "cобака"}));
  EXPECT_EQ(best(speller, "cобака"), "собака");
  EXPECT_EQ(wrong_words(speller_of({"API", "책"}), "API를 를"), Words{"를"});
}

TEST(WrittenWords, AWordAfterANumberIsChecked) {
  Speller speller(import_hunspell("WORDCHARS -\n", "Zimmer\nDrucker\n"));
  EXPECT_EQ(wrong_words(speller, "3-Zimmer 3-4-Zimer 3D-Drucker 3D-Druker 1990er 1-2"),
            (Words{"Zimer", "Druker"}));
  speller = Speller(import_hunspell("WORDCHARS 0123456789\n", "3rd\n"));
  speller.add_dictionary(list_in("", "word\n"));
  EXPECT_EQ(wrong_words(speller, "3rd 3th"), Words{"3th"});
}

TEST(WrittenWords, APersonalWordMakesItsScriptKnown) {
  Speller speller = speller_of({"server"});
  speller.add("сервер");
  EXPECT_EQ(wrong_words(speller, "сервер серевр"), Words{"серевр"});
}

TEST(WrittenWords, ADictionaryWithoutLettersStillReports) {
  EXPECT_EQ(wrong_words(speller_of({"123"}), "word слово"), (Words{"word", "слово"}));
}

TEST(WrittenWords, EmojiAreNoWords) {
  EXPECT_EQ(
      wrong_words(speller_of({"hot", "tea"}),
                  "hot tea ☕\uFE0F ⚠\uFE0Fhot 👩\u200D🍳 1\uFE0F\u20E3 #\uFE0F\u20E3 ℹ\uFE0Ftea "
                  "tea\u200D🔥 👍🏽 🇸🇰 \u0301 ❤\uFE0Fhto"),
      Words{"hto"});
}

TEST(WrittenWords, EntriesWithSpacesAndPunctuationMatch) {
  Speller speller = speller_of({"novel·la", "EU:s", "דו״ח", "ad hoc", "max_depth", "ASP.NET",
                                "C++ish", "β-lactam", "Tシャツ", "café au lait", "an", "don't"});
  speller.add("in vitro");
  EXPECT_EQ(
      wrong_words(speller,
                  "novel·la, Novel·la EU:s דו״ח דו\"ח an ad hoc. Ad hoc AD HOC Ad Hoc ad\r\n  hoc "
                  "ad\u00A0hoc max_depth ASP.NET C++ish β-lactam Tシャツ cafe\u0301 au lait in "
                  "vitro don`t"),
      Words{});
  EXPECT_EQ(wrong_words(speller, "hoc ad\n\nhoc"), (Words{"hoc", "ad", "hoc"}));
  EXPECT_EQ(wrong_words(speller, "bad hoc; ad hocs; aD hoc; eu:s"),
            (Words{"bad", "hoc", "ad", "hocs", "aD", "hoc", "eu", "s"}));
  speller.forbid("ad hoc");
  EXPECT_EQ(wrong_words(speller, "ad hoc"), (Words{"ad", "hoc"}));
}

TEST(WrittenWords, TypographyDoesNotMakeAWordWrong) {
  const Speller speller = speller_of(
      {"flow", "low", "office", "once", "don't", "замок", "ёлка", "שלום", "кон", "сімʼя", "cafe"});
  EXPECT_EQ(wrong_words(speller,
                        "ﬂow oﬃce don‘t donʼt don′t don´t за\u0301мок замо\u0301к е\u0308\u0301лка "
                        "שָׁלוֹם сім'я сім’я"),
            Words{});
  EXPECT_TRUE(speller.accepts("oﬃce"));
  EXPECT_EQ(best(speller, "oﬃec"), "office");
  // In these, the accent makes another letter.
  EXPECT_EQ(wrong_words(speller, "cafe\u0301 к\u0301он ﬂwo"),
            (Words{"cafe\u0301", "к\u0301он", "ﬂwo"}));
}

TEST(LanguageCasing, GreekCapitalsDropTheirAccents) {
  const std::string words = "τους\nνερό\nκήπος\nΜάιος\nπροϊόν\n";
  for (const Dictionary& dictionary :
       {import_hunspell("", words), list_in("", words), list_in("el", words)}) {
    const Speller speller(dictionary);
    EXPECT_EQ(wrong_words(speller, "ΤΟΥΣ ΝΕΡΟ ΚΗΠΟΣ ΚΉΠΟΣ ΜΑΪΟΣ ΠΡΟΪΟΝ Νερό Νερο νερο ΚΙΠΟΣ"),
              (Words{"Νερο", "νερο", "ΚΙΠΟΣ"}));
    EXPECT_EQ(best(speller, "ΚΙΠΟΣ"), "ΚΗΠΟΣ");
    EXPECT_EQ(equal_ignoring_case(dictionary, "ΚΗΠΟΣ"), Words{"κήπος"});
  }
  EXPECT_EQ(scanned_ignoring_case(list_in("el-GR", words), "Ο ΚΗΠΟΣ"), Words{"κήπος"});
  EXPECT_FALSE(Speller(import_hunspell("KEEPCASE K\n", "νερό/K\n")).accepts("ΝΕΡΟ"));
}

TEST(LanguageCasing, TurkishHasTwoLettersI) {
  const std::string words = "ılık\nilik\nIrak\n";
  for (const Dictionary& dictionary :
       {import_hunspell("LANG tr_TR\n", words), list_in("tr", words), list_in("AZ-Latn", words)}) {
    EXPECT_EQ(wrong_words(Speller(dictionary), "Ilık ILIK İlik İLİK Ilik İLIK"),
              (Words{"Ilik", "İLIK"}));
    EXPECT_EQ(equal_ignoring_case(dictionary, "ILIK"), Words{"ılık"});
    EXPECT_EQ(equal_ignoring_case(dictionary, "İLİK"), Words{"ilik"});
    EXPECT_EQ(scanned_ignoring_case(dictionary, "ILIK ilik irak IRAK"),
              (Words{"ılık", "ilik", "Irak"}));
    EXPECT_EQ(complete(dictionary, "IL", {.tolerance = {.ignore_case = true}}),
              (std::vector<Completion>{{"ılık"}}));
  }
  EXPECT_EQ(equal_ignoring_case(list_in("en", words), "ILIK"), Words{"ilik"});
}

TEST(LanguageCasing, DutchCapitalizesIjWhole) {
  for (const Dictionary& dictionary :
       {import_hunspell("LANG nl\n", "ijzer\n"), list_in("nl_BE", "ijzer\n")}) {
    const Speller speller(dictionary);
    EXPECT_EQ(wrong_words(speller, "ijzer IJzer IJZER Ĳzer Ijzer iJzer"),
              (Words{"Ijzer", "iJzer"}));
    EXPECT_EQ(best(speller, "Ijzer"), "IJzer");
    EXPECT_EQ(best(speller, "IJzre"), "IJzer");
  }
  EXPECT_EQ(wrong_words(Speller(list_in("", "ijzer\n")), "Ijzer IJzer"), Words{"IJzer"});
}

TEST(SeveralDictionaries, AcceptWhatAnyDoes) {
  const Dictionary english = import_hunspell("SFX S Y 1\nSFX S 0 s .\n", "lamp/S\nlimp\n");
  const Dictionary german =
      import_hunspell("COMPOUNDFLAG C\nWORDCHARS -.\n", "tisch/C\nbein/C\nlampe\n");
  Speller speller(english);
  speller.add_dictionary(german);
  EXPECT_EQ(wrong_words(speller, "lamps tischbein lamps-tischbein tischlamp"), Words{"tischlamp"});
  EXPECT_THAT(speller.suggest("lampa"), ::testing::IsSupersetOf({"lamp", "lampe", "lamps"}));
  EXPECT_EQ(best(speller, "tishc"), "tisch");
  EXPECT_TRUE(speller.explain("tischbein").is_right);
  EXPECT_TRUE(speller.add_like("blorp", "lamp"));
  EXPECT_TRUE(speller.accepts("blorps"));

  speller.forbid("lampe");
  EXPECT_FALSE(speller.accepts("lampe"));
  EXPECT_THAT(speller.suggest("lampa"), ::testing::Not(::testing::Contains("lampe")));
  EXPECT_THROW(speller.add_dictionary(german), Error);
}

TEST(SeveralDictionaries, AgreeWithOneOfAllTheirWords) {
  std::mt19937 random(16);  // NOLINT(*-random-generator-seed)
  const auto any_word = [&] {
    std::string word;
    for (std::size_t size = 2 + (random() % 3); size != 0; --size) word += "abcD"[random() % 4];
    return word;
  };
  for (int round = 0; round < 30; ++round) {
    std::array<WordSet, 2> parts;
    WordSet all;
    for (std::size_t count = 0; count < 60; ++count)
      all.insert(*parts.at(count % 2).insert(any_word()).first);
    Speller several = speller_of(parts[0]);
    several.add_dictionary(speller_of(parts[1]).dictionary());
    std::string text;
    for (int count = 0; count < 100; ++count) text += any_word() + " -,.\n"[random() % 5];
    EXPECT_EQ(several.check(text), speller_of(all).check(text)) << text;
  }
}

}  // namespace
}  // namespace minlex::test
