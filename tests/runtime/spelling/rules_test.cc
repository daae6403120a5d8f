#include "runtime/spelling/internal/rules.h"

#include "runtime/internal/file_parts.h"
#include "runtime/spelling/record_codec.h"
#include "tests/support/oracle.h"

namespace minlex::spelling {

// A record of two revisions. The second adds a field to it, and one to the records in its list.
struct GrownItem {
  std::string text;
  std::uint32_t later = 0;
  bool operator==(const GrownItem&) const = default;
};
struct GrownRecord {
  std::vector<GrownItem> items;
  std::vector<GrownItem> later_items;
  bool operator==(const GrownRecord&) const = default;
};

template <>
struct RecordFields<GrownItem> {
  static void list(auto& item, auto& pass) {
    pass.since(0, item.text);
    pass.since(1, item.later);
  }
};

template <>
struct RecordFields<GrownRecord> {
  static void list(auto& record, auto& pass) {
    pass.since(0, record.items);
    pass.since(1, record.later_items);
  }
};

}  // namespace minlex::spelling

namespace minlex::test {
namespace {

using spelling::GrownRecord;

TEST(RuleRecords, GainFieldsWithoutLookingDamaged) {
  const Dictionary dictionary = make_dictionary({});
  const auto read = [&](const std::vector<std::byte>& bytes, unsigned revision) {
    return spelling::read_record<GrownRecord>(container_of(dictionary), bytes, revision);
  };
  const GrownRecord plain{{{"a"}, {"b"}}};
  EXPECT_EQ(write_record(plain, 1), write_record(plain, 0));
  EXPECT_EQ(read(write_record(plain, 0), 1), plain);
  for (const GrownRecord& grown :
       {GrownRecord{{{"a"}, {"b", 7}}}, GrownRecord{{{"a"}}, {{"c", 8}}}}) {
    std::vector<std::byte> bytes = write_record(grown, 1);
    EXPECT_EQ(read(bytes, 1), grown);
    expect_error([&] { read(bytes, 0); }, ErrorCode::kNewerFormat, "upgrade minlex");
    bytes.pop_back();
    expect_error([&] { read(bytes, 1); }, ErrorCode::kDamaged, "cut short");
  }
}

TEST(RuleRecords, ALaterReleasesRulesAreRefusedAsSuch) {
  const Dictionary file = make_dictionary({"a"});
  const auto expect_newer = [&](const std::vector<std::byte>& rules, std::string_view text) {
    expect_error([&] { spelling::read_rules(container_of(file), rules); }, ErrorCode::kNewerFormat,
                 text);
  };
  std::vector<std::byte> longer = serialize(spelling::Rules{});
  longer.resize(longer.size() + 4, std::byte{1});
  expect_newer(longer, "more fields");
  expect_newer(serialize(spelling::Rules{.options = spelling::kKnownOptions + 1}), "options");
}

}  // namespace
}  // namespace minlex::test
