#include "minlex/unicode.h"

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>

#include <cstdint>

#include "base/internal/utf8.h"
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

}  // namespace minlex
