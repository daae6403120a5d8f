#include "minlex/unicode.h"

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <utility>

#include "base/internal/utf8.h"
#include "base/text/internal/nfc_segments.h"
#include "base/text/internal/plain_text.h"
#include "minlex/error.h"

namespace minlex {
namespace {

void check(UErrorCode status) {
  if (status > U_ZERO_ERROR) {
    throw Error(ErrorCode::kLimit, std::string("cannot normalize text: ") + u_errorName(status));
  }
}

const icu::Normalizer2& nfc() {
  static const icu::Normalizer2* const normalizer = [] {
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* instance = icu::Normalizer2::getNFCInstance(status);
    check(status);
    return instance;
  }();
  return *normalizer;
}

// Throws kLimit if `text` is too long for ICU, or has more than kMaxCombiningRun combining marks in
// a row.
void check_limits(std::string_view text) {
  if (text.size() > INT32_MAX) throw Error(ErrorCode::kLimit, "cannot normalize 2 GiB of text");
  if (text.size() <= kMaxCombiningRun) return;
  for (std::size_t run = 0; !text.empty();) {
    const Utf8Character character = decode_utf8(text);
    if (character.length == 0) return;
    run = nfc().hasBoundaryBefore(static_cast<UChar32>(character.code_point)) != 0 ? 0 : run + 1;
    if (run > kMaxCombiningRun) {
      throw Error(ErrorCode::kLimit, "more than " + std::to_string(kMaxCombiningRun) +
                                         " combining marks in a row cannot be normalized");
    }
    text.remove_prefix(character.length);
  }
}

}  // namespace

bool is_valid_utf8(std::string_view text) noexcept { return is_well_formed_utf8(text); }

bool is_surely_nfc(std::string_view text) {
  static const auto stable = [] {
    std::bitset<0x800> characters;
    for (UChar32 c = 0; c < 0x800; ++c) {
      characters[static_cast<std::size_t>(c)] =
          nfc().getCombiningClass(c) == 0 &&
          u_getIntPropertyValue(c, UCHAR_NFC_QUICK_CHECK) == UNORM_YES;
    }
    return characters;
  }();
  while (!text.empty()) {
    const char32_t c = take_character(text);
    if (c >= stable.size() || !stable[c]) return false;
  }
  return true;
}

std::string_view to_nfc(std::string_view text, std::string& scratch) {
  check_limits(text);
  const icu::StringPiece piece(text.data(), static_cast<std::int32_t>(text.size()));
  UErrorCode status = U_ZERO_ERROR;
  if (nfc().isNormalizedUTF8(piece, status) != 0) return text;
  scratch.clear();
  icu::StringByteSink<std::string> sink(&scratch);
  nfc().normalizeUTF8(0, piece, sink, nullptr, status);
  check(status);
  return scratch;
}

std::string to_nfd(std::string_view text) {
  check_limits(text);
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* const nfd = icu::Normalizer2::getNFDInstance(status);
  check(status);
  std::string result;
  icu::StringByteSink<std::string> sink(&result);
  nfd->normalizeUTF8(0, {text.data(), static_cast<std::int32_t>(text.size())}, sink, nullptr,
                     status);
  check(status);
  return result;
}

std::string_view first_normalization_segment(std::string_view text) {
  std::size_t size = 0;
  while (size < text.size()) {
    const Utf8Character next = decode_utf8(text.substr(size));
    if (next.length == 0 ||
        (size != 0 && nfc().hasBoundaryBefore(static_cast<UChar32>(next.code_point)) != 0))
      break;
    size += next.length;
  }
  return text.substr(0, size);
}

bool ends_every_segment(char32_t c) { return nfc().isInert(static_cast<UChar32>(c)) != 0; }

std::size_t start_of_segment(std::string_view text, std::size_t offset) {
  for (int left = 3; left != 0 && offset != 0 && is_utf8_continuation(text[offset]); --left)
    --offset;
  for (std::size_t run = 0; run <= kMaxCombiningRun && offset != 0; ++run) {
    const char32_t c = first_character(text.substr(offset));
    std::string_view before = text.substr(0, offset);
    if (c >= kStrayByte || nfc().hasBoundaryBefore(static_cast<UChar32>(c)) != 0 ||
        take_last_character(before) >= kStrayByte)
      break;
    offset = before.size();
  }
  return offset;
}

// This is the quick check of UAX #15, "Unicode Normalization Forms".
std::string_view first_unsure_segment(std::string_view text) {
  constexpr std::size_t kStretch = 128;
  std::uint8_t last_class = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t size_after = rest.size() - std::min(rest.size(), kStretch);
    if (!may_need_normalizing(rest.substr(0, kStretch))) {
      rest.remove_prefix(rest.size() - size_after);
      last_class = 0;
    }
    while (rest.size() > size_after) {
      const std::size_t offset = text.size() - rest.size();
      const auto c = static_cast<UChar32>(take_character(rest));
      const bool is_stable = c < 0x300 || (c >= 0x3400 && c < 0xA000) || c >= UChar32{kStrayByte};
      const std::uint8_t now = is_stable ? 0 : nfc().getCombiningClass(c);
      const bool is_misordered = now < std::exchange(last_class, now) && now != 0;
      if (!is_stable &&
          (is_misordered || u_getIntPropertyValue(c, UCHAR_NFC_QUICK_CHECK) != UNORM_YES))
        return first_normalization_segment(text.substr(start_of_segment(text, offset)));
    }
  }
  return text.substr(text.size());
}

}  // namespace minlex
