#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "minlex/export.h"

// Validation and normalization of UTF-8. These are in the library minlex::text.
namespace minlex {

MINLEX_EXPORT bool is_valid_utf8(std::string_view text) noexcept;

// Normalization sorts each run of combining marks in quadratic time, so to_nfc() throws kLimit for
// a run longer than this.
inline constexpr std::size_t kMaxCombiningRun = 1024;

// Returns the NFC form of `text`, which must be valid UTF-8. The result is `text` itself if that is
// already in NFC, and otherwise a view of `scratch`.
MINLEX_EXPORT std::string_view to_nfc(std::string_view text, std::string& scratch);

// Returns the prefix of `text` up to the next normalization boundary: the first character, and the
// following characters that NFC may compose with it or reorder.
MINLEX_EXPORT std::string_view first_normalization_segment(std::string_view text);

}  // namespace minlex
