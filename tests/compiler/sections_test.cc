// The tables of layouts and of sections, against what the jobs really do.

#include "compiler/tables/copied_sections.h"
#include "minlex/compile.h"
#include "runtime/internal/file_parts.h"
#include "runtime/layouts/all_layouts.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

std::string section_text(const Dictionary& dictionary, std::uint32_t kind) {
  return as_text(container_of(dictionary).section(kind).bytes());
}

TEST(Layouts, EachThatIsReadCanBeWrittenAndHasItsName) {
  std::set<std::size_t> rows;
  for (const WriteOptions& options : every_encoding()) {
    const Dictionary dictionary = make_dictionary({"a", "a long chain of states"}, options);
    EXPECT_EQ(layout_named(dictionary.info().layout), options.layout);
    rows.insert(open_layout(container_of(dictionary)).index());
  }
  EXPECT_EQ(rows.size(), std::variant_size_v<AnyLayout>) << "every_encoding() must try each layout";
  expect_error([] { layout_named("slow"); }, ErrorCode::kInvalidArgument, "fast or compact");
}

TEST(Sections, EachJobTreatsEachAsTheTableSays) {
  const TemporaryFolder folder;
  folder.write("x.aff", "COMPOUNDFLAG C\nFORBIDDENWORD F\n");
  const std::string path = folder.path("d");
  const Dictionary old = compile({folder.write("x.dic", "3\nfoo/C\nbar/C\nfoobar/F\n"),
                                  folder.write("values", "foo\tx\nbar\tx\n")},
                                 path,
                                 {.frequencies = {folder.write("counts", "foo\t5\nbar\t3\n")},
                                  .values = true,
                                  .indexes = {true, true}});
  const std::string other = folder.path("other");
  compile({folder.write("list", "aaa\n")}, other);
  const std::array<std::pair<JobColumn, Dictionary>, 3> jobs{{
      {&format::SectionKind::update,
       update(path, {.add = {folder.path("list")}, .output = folder.path("1")}).dictionary},
      {&format::SectionKind::convert, convert(path, folder.path("2"), {})},
      {&format::SectionKind::combine,
       combine(SetOperation::kUnion, {path, other}, folder.path("3"))},
  }};
  for (const format::SectionKind& row : format::kSectionKinds) {
    if (row.part == format::Part::kAutomaton) continue;
    SCOPED_TRACE(row.kind);
    ASSERT_NE(section_text(old, row.kind), "") << "the sample must have every section";
    for (const auto& [job, written] : jobs) {
      EXPECT_NE(section_text(written, row.kind), "");
      const bool is_kept = section_text(written, row.kind) == section_text(old, row.kind);
      EXPECT_TRUE(is_kept || row.*job != format::Rewrite::kCopy);
      EXPECT_EQ(written.weight("foo"), 5U);
      EXPECT_EQ(written.get("bar"), "x");
    }
  }
  const Extras forgetful = copied_sections({&old, 1}, &format::SectionKind::update);
  EXPECT_THROW(require_all_parts(forgetful, {&old, 1}), std::logic_error);
}

}  // namespace
}  // namespace minlex::test
