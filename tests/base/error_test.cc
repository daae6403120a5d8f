#include "minlex/error.h"

#include "base/internal/flag_terms.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

TEST(Errors, EachFrontEndWordsTheRemedyAndLeavesTheEvidenceAlone) {
  const ErrorMessage message("\"--ids\n\" is wrong", "; simplify it", ", or raise ",
                             RemedySetting::kMaxWork);
  const Error error(ErrorCode::kLimit, message.after("list:3: "));
  EXPECT_EQ(error.message().evidence, "list:3: \"--ids\n\" is wrong");
  EXPECT_EQ(error.message().remedy.settings(), std::vector{RemedySetting::kMaxWork});
  const std::string start = R"(list:3: "--ids\x0A" is wrong; simplify it)";
  EXPECT_EQ(error.what(), start + ", or raise the Budget");
  EXPECT_EQ(what_in_flags(error), start + ", or raise --max-work");
  EXPECT_EQ(error.what_in([](RemedySetting) { return std::string_view(); }), start);
}

}  // namespace
}  // namespace minlex::test
