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
    rows.insert(open_stored_layout(container_of(dictionary)).index());
  }
  EXPECT_EQ(rows.size(), std::variant_size_v<StoredLayout>)
      << "every_encoding() must try each layout";
  expect_error([] { layout_named("slow"); }, ErrorCode::kInvalidArgument, "fast or compact");
}

// Returns the kinds of section that the dictionary in the file "d" has.
std::set<std::uint32_t> expect_jobs_follow_the_table(const TemporaryFolder& folder) {
  const std::string path = folder.path("d");
  const Dictionary old = Dictionary::open(path);
  const std::string other = folder.path("other");
  compile({folder.write("list", "aaa\n")}, other);
  const std::array<std::pair<JobColumn, Dictionary>, 3> jobs{{
      {&format::SectionKind::update,
       update(path, {.add = {folder.path("list")}, .output = folder.path("1")}).dictionary},
      {&format::SectionKind::convert, convert(path, folder.path("2"), {})},
      {&format::SectionKind::combine,
       combine(SetOperation::kUnion, {path, other}, folder.path("3"))},
  }};
  std::set<std::uint32_t> kinds;
  for (const format::SectionKind& row : format::kSectionKinds) {
    if (row.part == format::Part::kAutomaton || section_text(old, row.kind).empty()) continue;
    SCOPED_TRACE(row.kind);
    kinds.insert(row.kind);
    for (const auto& [job, written] : jobs) {
      EXPECT_NE(section_text(written, row.kind), "");
      const bool is_kept = section_text(written, row.kind) == section_text(old, row.kind);
      EXPECT_TRUE(is_kept || row.*job != format::Rewrite::kCopy);
      EXPECT_EQ(written.weight("foo"), 5U);
      EXPECT_TRUE(!old.info().has_values || written.get("bar") == "x");
    }
  }
  const Extras forgetful = copied_sections({&old, 1}, &format::SectionKind::update);
  EXPECT_THROW(require_all_parts(forgetful, {&old, 1}), std::logic_error);
  return kinds;
}

TEST(Sections, EachJobTreatsEachAsTheTableSays) {
  const TemporaryFolder folder;
  const std::string counts = folder.write("counts", "foo\t5\nbar\t3\n");
  folder.write("x.aff",
               "SET UTF-8\nCOMPOUNDFLAG C\nFORBIDDENWORD F\nICONV 1\nICONV ij ĳ\nOCONV 1\n"
               "OCONV ĳ ij\nPHONE 1\nPHONE PH F\n");
  compile({folder.write("x.dic", "3\nfoo/C\nbar/C\nfoobar/F\n"),
           folder.write("values", "foo\tx\nbar\tx\n")},
          folder.path("d"), {.frequencies = {counts}, .values = true, .indexes = {true, true}});
  std::set<std::uint32_t> kinds = expect_jobs_follow_the_table(folder);
  compile({folder.write("readings", "foo\tfoo\tN\nbar\tquux\tV\n")}, folder.path("d"),
          {.frequencies = {counts},
           .analyses = true,
           .language = "en",
           .costs = folder.write("costs", "swap 3")});
  kinds.merge(expect_jobs_follow_the_table(folder));
  const Dictionary records =
      compile({folder.write("rows", "name,kind\nfoo,x\nbar,x\n")}, folder.path("d"),
              {.records = true, .record_columns = {.filter = {"kind"}}});
  const Dictionary converted = convert(folder.path("d"), folder.path("2"), {LayoutKind::kCompact});
  expect_error([&] { update(folder.path("d"), {}); }, ErrorCode::kUnsupported, "holds records");
  expect_error(
      [&] {
        combine(SetOperation::kUnion, {folder.path("1"), folder.path("d")}, folder.path("3"));
      },
      ErrorCode::kUnsupported, "holds records");
  for (const format::SectionKind& row : format::kSectionKinds) {
    if (row.update == format::Rewrite::kRefuse && !section_text(records, row.kind).empty()) {
      EXPECT_EQ(section_text(converted, row.kind), section_text(records, row.kind));
      kinds.insert(row.kind);
    }
    EXPECT_TRUE(row.part == format::Part::kAutomaton || kinds.contains(row.kind))
        << "no sample has section " << row.kind;
  }
}

}  // namespace
}  // namespace minlex::test
