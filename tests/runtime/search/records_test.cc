#include "minlex/search.h"
#include "runtime/internal/file_parts.h"
#include "tests/runtime/search/record_oracle.h"
#include "tests/support/crafted_file.h"
#include "tests/support/files.h"

namespace minlex::test {
namespace {

Dictionary records_named(const Words& names) {
  std::string table = "name\n";
  for (const std::string& name : names) table += name + '\n';
  const TemporaryFolder folder;
  return compile({folder.write("table", table)}, folder.path("d"), {.records = true});
}

// Each hit's name, with its highlights in brackets and a star for each typo.
Words marked_hits(const Dictionary& dictionary, const SearchRequest& request) {
  Words marked;
  for (SearchHit& hit : search(dictionary, request)) {
    for (auto range = hit.highlights.rbegin(); range != hit.highlights.rend(); ++range)
      hit.name.insert(range->end, "]").insert(range->start, "[");
    marked.push_back(hit.name + std::string(hit.distance, '*'));
  }
  return marked;
}

TEST(Records, RankAsBruteForceDoes) {
  for_each_seed(120, [](Random& random) {
    const RecordOracle oracle(random, random() % 8 == 0 ? 400 : 40);
    const Dictionary dictionary =
        oracle.compile(random() % 3 == 0 ? LayoutKind::kCompact : LayoutKind::kFast);
    dictionary.verify();
    for (int query = 0; query < 12 && !::testing::Test::HasFailure(); ++query)
      oracle.expect_same_hits([&](const auto& request) { return search(dictionary, request); },
                              random);
  });
}

TEST(Records, MatchAsPeopleType) {
  const Dictionary places =
      records_named({"West New York", "New York City", "New York", "York",    "Île-de-France",
                     "Côte d'Ivoire", "Ærøskøbing",    "Straße",   "Hawaiʻi", "東京都",
                     "京都府",        "ｶﾞｰﾅ",          "서울",     "Łódź",    "ﬁnland™",
                     "Z\u030Cilina",  "Massachusetts", "ΟΔΥΣΣΈΑΣ", "İzmir",   "हिन्दी",
                     "یزد",           "Newyorker"});
  const std::vector<std::pair<std::string, Words>> cases{
      {"york", {"[York]", "West New [York]", "New [York] City", "New [York]"}},
      {"new york ", {"[New York]", "[New York] City", "[Newyork]er", "West [New York]"}},
      {"NEWYORK", {"[New York]", "[New York] City", "[Newyork]er", "West [New York]"}},
      {"city new", {"[New] York [City]"}},
      {"york, wes", {"[Wes]t New [York]"}},
      {"ile de fr", {"[Île-de-Fr]ance"}},
      {"divoire cote", {"[Côte] [d'Ivoire]"}},
      {"cote divore", {"[Côte d'Ivoire]*"}},
      {"aerosk", {"[Ærøsk]øbing"}},
      {"strasse", {"[Straße]"}},
      {"hawaii", {"[Hawaiʻi]"}},
      {"京都", {"[京都]府", "東[京都]"}},
      {"都京", {}},
      {"がーな", {"[ｶﾞｰﾅ]"}},
      {"서우", {"[서울]"}},
      {"lodz", {"[Łódź]"}},
      {"finland", {"[ﬁnland]™"}},
      {"z", {"[Z\u030C]ilina"}},
      {"masachusets", {"[Massachusetts]**"}},
      {"οδυσσεας", {"[ΟΔΥΣΣΈΑΣ]"}},
      {"izm", {"[İzm]ir"}},
      {"हिन", {"[हिन्]दी"}},
      {"カーナ", {"[ｶﾞｰﾅ]"}},
      {"يزد", {"[یزد]"}},
      {"東亰都", {"[東京都]*"}},
      {"newyrok", {"[New York]*", "[New York] City*", "[Newyork]er*", "West [New York]*"}},
      {"ldz", {"[Łódź]*"}},
      {"lz", {}}};
  for (const auto& [query, expected] : cases)
    EXPECT_EQ(marked_hits(places, {query}), expected) << query;
  EXPECT_EQ(marked_hits(places, {" ", 2}), (Words{"West New York", "New York City"}));
}

TEST(Records, RefuseWhatTheyCannotAnswer) {
  const Dictionary places = records_named({"York"});
  const std::array<Condition, 1> where{{{"name", "York"}}};
  expect_error([&] { search(places, {.where = where}); }, ErrorCode::kInvalidArgument,
               R"(cannot be filtered by "name")");
  expect_error([&] { search(places, {"K\xF6ln"}); }, ErrorCode::kInvalidArgument, "not UTF-8");
  expect_error([&] { search(places, {.distance = 3}); }, ErrorCode::kInvalidArgument, "at most 2");
  expect_error([&] { search(places, {std::string(1025, 'a')}); }, ErrorCode::kLimit,
               "1024 letters");
  expect_error([] { search(make_dictionary({"york"}), {}); }, ErrorCode::kUnsupported,
               "no records");
}

TEST(Records, RepeatedWordsStayWithinTheBudget) {
  std::string name;
  for (int word = 0; word < 1024; ++word) name += "a ";
  const Dictionary dictionary = records_named({name + "b", name});
  Budget enough(20'000'000);
  EXPECT_EQ(search(dictionary, {"b a a a a a a a"}, &enough).size(), 2);
  EXPECT_EQ(search(dictionary, {.query = name, .distance = 0}, &enough).size(), 2);
  EXPECT_THAT(search(records_named({name.substr(0, 80) + "b c"}), {"c b c b a a a a"}, &enough),
              ::testing::SizeIs(1));
  Budget little(10'000);
  expect_error([&] { search(dictionary, {.query = name, .distance = 2}, &little); },
               ErrorCode::kLimit, "steps");
}

// If verify() passes a changed file, then only its rows' texts or its facets have changed.
TEST(Records, CraftedBytesAreSafeAndVerifyFindsThem) {
  for_each_seed(20, [](Random& random) {
    const RecordOracle oracle(random, 60);
    const Dictionary sound =
        oracle.compile(random() % 2 == 0 ? LayoutKind::kCompact : LayoutKind::kFast);
    for (int round = 0; round < 60; ++round) {
      CraftedFile file({sound.bytes().begin(), sound.bytes().end()});
      const format::SectionEntry section = file.section(random() % file.header().section_count);
      if (section.bytes == 0) continue;
      file.flip_bits(section.offset, section.bytes, random);
      if (std::ranges::equal(file.bytes(), sound.bytes())) continue;
      const auto succeeds = [](const auto& action) {
        try {
          action();
        } catch (const Error&) {
          return false;
        }
        return true;
      };
      const bool is_verified = succeeds([&] { file.open().verify(); });
      const bool is_index = (section.kind >= format::kBlockRowsSection &&
                             section.kind <= format::kPostingStartsSection) ||
                            section.kind == format::kNeighboursSection;
      EXPECT_FALSE(is_verified && is_index) << section.kind;
      const std::array<Condition, 1> where{{{"tags", "x"}}};
      for (const std::size_t conditions : {0, 1}) {
        Budget work(200'000);
        const std::string query = oracle.random_query(random).written;
        succeeds([&] {
          search(file.open(), {query, 10, std::span(where).first(conditions), 2}, &work);
        });
      }
    }
  });
}

TEST(Records, FieldsAreReadFromTheirJson) {
  const std::string record =
      R"({"a\"":"x\\\n\u001f,:}","n":1.50,"list":["]",{"b":2}],"none":null,"b":""})";
  EXPECT_EQ(field_of(record, "a\""), "x\\\n\x1F,:}");
  EXPECT_EQ(field_of(record, "n"), "1.50");
  EXPECT_EQ(field_of(record, "list"), R"(["]",{"b":2}])");
  EXPECT_EQ(field_of(record, "none"), "null");
  EXPECT_EQ(field_of(record, "b"), "");
  EXPECT_EQ(field_of(record, "missing"), std::nullopt);
}

TEST(GoldenFiles, KeepRecords) {
  const Dictionary places =
      Dictionary::open(std::filesystem::path(MINLEX_GOLDEN) / "v1-records.dawg");
  places.verify();
  EXPECT_EQ(places.info().records, 24);
  EXPECT_EQ(marked_hits(places, {"big app"}), Words{"[Big App]le"});
  EXPECT_EQ(marked_hits(places, {"aero"}), Words{"[Ærø]"});
  EXPECT_EQ(marked_hits(places, {"京"}), Words{"東[京]"});
  const std::array<Condition, 1> where{{{"country", "C7"}}};
  EXPECT_EQ(search(places, {"centarl", 10, where}).at(0).record,
            R"({"name":"Central","aliases":"","people":"7","country":"C7"})");
}

}  // namespace
}  // namespace minlex::test
