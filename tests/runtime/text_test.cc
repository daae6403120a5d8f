#include "minlex/text.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include <algorithm>

#include "base/internal/utf8.h"
#include "base/text/internal/folding.h"
#include "base/text/internal/nfc_segments.h"
#include "base/text/internal/plain_text.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

// Decodes with ICU. A malformed sequence gives a negative number.
std::vector<UChar32> code_points(const std::string& text) {
  std::vector<UChar32> all;
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  for (std::size_t i = 0; i < text.size();) {
    UChar32 c = 0;
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
    U8_NEXT(bytes, i, text.size(), c);  // NOLINT: ICU's macro.
#pragma GCC diagnostic pop
    all.push_back(c);
  }
  return all;
}

bool needs_no_cleaning(UChar32 c) {
  if (c == '\n' || c == '\r' || c == ' ') return true;
  return c > 0 && u_getCombiningClass(c) == 0 && u_iscntrl(c) == 0 && u_isUWhiteSpace(c) == 0 &&
         u_getIntPropertyValue(c, UCHAR_NFC_QUICK_CHECK) == 1;
}

TEST(PlainText, PassesOnlyWhatNeedsNoCleaning) {
  int passed = 0;
  for (int pair = 0; pair < 0x10000; ++pair) {
    for (const std::size_t before : {0U, 14U, 15U, 16U, 31U}) {
      std::string text(before, 'a');
      text += {static_cast<char>(pair >> 8), static_cast<char>(pair)};
      if (!is_plain_text(text)) continue;
      ++passed;
      for (const UChar32 c : code_points(text)) ASSERT_TRUE(needs_no_cleaning(c)) << quote(text);
    }
  }
  EXPECT_GT(passed, 50000);
  EXPECT_TRUE(is_plain_text("zażółć ґрунт Straße λόγος\r\n"));
  EXPECT_FALSE(is_plain_text("\xC5\xBE\xBE"));
}

TEST(Utf8, ValidityAgreesWithIcu) {
  for_each_seed(20, [](Random& random) {
    for (int i = 0; i < 10000; ++i) {
      const std::string text =
          random_word(random, "a\x80\x8F\x90\x9F\xA0\xBF\xC0\xC2\xDF\xE0\xED\xEF\xF0\xF4\xF5", 5);
      const bool valid = std::ranges::all_of(code_points(text), [](UChar32 c) { return c >= 0; });
      ASSERT_EQ(is_valid_utf8(text), valid) << quote(text);
    }
  });
}

TEST(NormalizeQuery, FollowsTheDictionary) {
  const Dictionary text = make_dictionary({}, {.nfc_text = true});
  std::string scratch;
  EXPECT_EQ(normalize_query(text, "z\u030Cena", scratch), "\u017Eena");
  EXPECT_EQ(normalize_query(text, "\u1100\u1161\u11A7", scratch), "\uAC00\u11A7");
  EXPECT_EQ(normalize_query(text, "z\u030C\xC5", scratch), "z\u030C\xC5");
  EXPECT_EQ(normalize_query(make_dictionary({}), "z\u030Cena", scratch), "z\u030Cena");
}

TEST(ToNfc, RefusesAnEndlessRunOfMarks) {
  std::string text = "x";
  for (std::size_t i = 0; i < kMaxCombiningRun; ++i) text += "\u0301";
  std::string scratch;
  EXPECT_EQ(to_nfc(text, scratch), text);
  expect_error([&] { to_nfc(text + "\u0323", scratch); }, ErrorCode::kLimit, "combining marks");
}

TEST(Quote, KeepsTextOnOneHarmlessLine) {
  EXPECT_EQ(quote("ž\n\x1B[2J\xFF\u2028"), R"("ž\x0A\x1B[2J\xFF\xE2\x80\xA8")");
  EXPECT_LT(quote(std::string(9999, 'a')).size(), 200);
}

TEST(PlainText, WhatNeedsNoNormalizingIsInertToIcu) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2& nfc = *icu::Normalizer2::getNFCInstance(status);
  std::size_t passed = 0;
  for (UChar32 c = 0; c <= 0xD7FF; ++c) {
    std::string text;
    if (may_need_normalizing(icu::UnicodeString(c).toUTF8String(text))) continue;
    ++passed;
    EXPECT_TRUE(nfc.hasBoundaryBefore(c) && nfc.isNormalized(icu::UnicodeString(c), status)) << c;
  }
  EXPECT_EQ(passed, 0x300 + 0xC0);
}

// Searches look these characters up directly, even when they ignore case and accents.
TEST(ToNfc, ChangesNothingThatIsSurelyNfc) {
  EXPECT_TRUE(is_surely_nfc("שלום سلام γειά"));
  EXPECT_FALSE(is_surely_nfc("a\xD7"));
  std::string scratch;
  for_each_seed(20'000, [&](Random& random) {
    std::string text;
    icu::UnicodeString(static_cast<UChar32>(random() % 0x800))
        .append(static_cast<UChar32>(random() % 0x900))
        .toUTF8String(text);
    EXPECT_TRUE(!is_surely_nfc(text) || to_nfc(text, scratch) == text) << text;
  });
}

TEST(Folding, NothingFoldsFromOrToTheUnfoldedCharacters) {
  for (char32_t c = 0x80; c < 0x20000; ++c) {
    if (c >= 0xD800 && c <= 0xDFFF) continue;
    const icu::UnicodeString text(static_cast<UChar32>(c));
    ASSERT_EQ(is_unfolded(c), leads_unfolded_character(to_utf8(c).front()));
    if (is_unfolded(c)) {
      ASSERT_TRUE(letter(c).bare == c && icu::UnicodeString(text).foldCase() == text)
          << static_cast<int>(c);
    } else {
      for (const char32_t folded : Folding{true, true}(c))
        ASSERT_FALSE(is_unfolded(folded)) << static_cast<int>(c);
    }
  }
}

}  // namespace
}  // namespace minlex::test
