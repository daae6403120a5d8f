// Lemmas in files: those that are kept for each later release, and crafted ones.

#include "minlex/compile.h"
#include "minlex/speller.h"
#include "runtime/internal/file_parts.h"
#include "tests/support/crafted_file.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

using ::testing::ElementsAre;

Dictionary golden_file(const char* name) {
  return Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / name);
}

TEST(GoldenFiles, KeepStemsAndAffixes) {
  Speller speller(golden_file("v1-affixes.dawg"));
  speller.dictionary().verify();
  EXPECT_EQ(collect(speller.dictionary().words()),
            (Words{"ball", "balls", "feet", "foot", "unball", "unballs", "vrij"}));
  EXPECT_THAT(speller.analyze("balls"), ElementsAre(Reading{"ball", "po:noun is:plural"}));
  EXPECT_THAT(speller.forms("foot"), ElementsAre(Form{"feet", "is:plural"}, Form{"foot", ""}));
  EXPECT_EQ(speller.analyze("footballs").at(0).lemma, "football");
  EXPECT_TRUE(speller.add_like("goal", "ball") && speller.accepts("ungoals"));
}

// Release 0.1 refuses an unknown flag, and no unknown option.
TEST(Header, HasAFlagForTheOptionsThatTheFirstReleaseLacks) {
  const TemporaryFolder folder;
  for (const auto& [aff, is_flagged] : {std::pair{"COMPOUNDFLAG X\n", false},
                                        {"LANG hu\n", true},
                                        {"COMPOUNDFLAG X\nCHECKCOMPOUNDDUP\n", true}}) {
    folder.write("d.aff", aff);
    compile({folder.write("d.dic", "1\nfoot/X\n")}, folder.path("d"));
    const Dictionary converted =
        convert(folder.path("d"), folder.path("e"), {.layout = LayoutKind::kCompact});
    EXPECT_EQ((container_of(converted).header().flags & format::kLaterOptionsFlag) != 0, is_flagged)
        << aff;
  }
}

TEST(GoldenFiles, KeepTablesOfReadings) {
  for (const char* name : {"v1-readings.dawg", "v1-compact-readings.dawg"}) {
    const Speller speller(golden_file(name));
    speller.dictionary().verify();
    EXPECT_EQ(collect(speller.dictionary().words()), (Words{"go", "goes", "saw", "see", "went"}));
    EXPECT_THAT(speller.analyze("saw"), ElementsAre(Reading{"saw", "NN"}, Reading{"see", "VBD"}));
    EXPECT_THAT(speller.forms("go"),
                ElementsAre(Form{"go", "VB"}, Form{"goes", "VBZ"}, Form{"went", "VBD"}));
  }
}

TEST(Damage, CraftedAffixesAndReadingsAreSafe) {
  for (const char* name : {"v1-affixes.dawg", "v1-readings.dawg", "v1-compact-readings.dawg"}) {
    const Dictionary sound = golden_file(name);
    std::vector<std::span<const std::byte>> sections;
    for (const format::SectionKind& row : format::kSectionKinds) {
      const auto bytes = container_of(sound).section(row.kind).bytes();
      if (!bytes.empty()) sections.push_back(bytes);
    }
    int used = 0;
    for_each_seed(1000, [&](Random& random) {
      CraftedFile file(std::vector(sound.bytes().begin(), sound.bytes().end()));
      const std::span<const std::byte> section = sections[random() % sections.size()];
      file.flip_bits(static_cast<std::size_t>(section.data() - sound.bytes().data()),
                     section.size(), random);
      try {
        Speller speller(file.open());
        Budget work(1'000'000);
        for (const char* word : {"Footballs", "unballs", "foot", "vrij", "saw", "go"}) {
          speller.analyze(word, &work);
          speller.forms(word, &work);
          speller.explain(word, &work);
        }
        speller.add_like("goal", "ball", &work);
        ++used;
        speller.dictionary().verify();
      } catch (const Error& error) {
        EXPECT_NE(error.code(), ErrorCode::kIo);
      }
    });
    EXPECT_GT(used, 200) << name;
  }
}

}  // namespace
}  // namespace minlex::test
