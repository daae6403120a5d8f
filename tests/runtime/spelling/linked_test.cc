// Files of linked stems and endings: the one that is kept for each later release, and crafted ones.

#include "minlex/fuzzy.h"
#include "minlex/speller.h"
#include "runtime/internal/links.h"
#include "tests/support/crafted_file.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

Dictionary golden_links() {
  return Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / "v1-linked.dawg");
}

// Returns a linked file whose paths are these.
Dictionary linked_paths(const detail::StateTable& paths) {
  CraftedFile file(paths, {.ids = true});
  file.header().flags |= format::kLinkedFlag;
  return file.open();
}

TEST(GoldenFiles, KeepLinkedStemsAndEndings) {
  const Dictionary linked = golden_links();
  linked.verify();
  EXPECT_EQ(linked.info().layout, "linked");
  EXPECT_EQ(collect(linked.words()), (Words{"ball", "balled", "balls", "ballsy", "tie", "tied",
                                            "ties", "unball", "unballs"}));
  EXPECT_EQ(linked.count_with_prefix("ball"), 4);
  EXPECT_EQ(linked.longest_prefix_of("ballsier"), "balls");
  EXPECT_FALSE(linked.contains("ball\xF8s"));
  EXPECT_EQ(Speller(linked).analyze("tied").at(0).lemma, "tie");
}

TEST(Damage, CraftedLinksAreSafe) {
  const Dictionary sound = golden_links();
  int used = 0;
  for_each_seed(1000, [&](Random& random) {
    CraftedFile file(std::vector(sound.bytes().begin(), sound.bytes().end()));
    const format::SectionEntry section = file.section(random() % 3);
    file.flip_bits(section.offset, section.bytes, random);
    try {
      const Dictionary crafted = file.open();
      Budget work(100'000);
      crafted.longest_prefix_of("unballs");
      fuzzy(crafted, "balls", {.tolerance = {2}, .work = &work});
      crafted.count_with_prefix("", work);
      ++used;
      crafted.verify();
    } catch (const Error& error) {
      EXPECT_NE(error.code(), ErrorCode::kIo);
    }
  });
  EXPECT_GT(used, 200);
}

TEST(Damage, ALookupGivesUpOnExponentiallyManyLinks) {
  detail::StateTable paths;
  StateId state = paths.append({{}, true});
  for (int level = 0; level < 40; ++level) {
    const std::array<Transition, 2> links{{{state, kFirstLink}, {state, kFirstLink + 1}}};
    state = paths.append({links, false});
  }
  const Dictionary crafted = linked_paths(paths);
  EXPECT_FALSE(crafted.contains("a"));
  EXPECT_THROW(crafted.verify(), Error);
}

}  // namespace
}  // namespace minlex::test
