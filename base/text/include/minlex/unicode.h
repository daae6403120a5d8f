#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "minlex/export.h"

// Validation and normalization of UTF-8. These are in the library minlex::text.
namespace minlex {

MINLEX_EXPORT bool is_valid_utf8(std::string_view text) noexcept;

// Sorting a run of combining marks takes quadratic time, so a longer run is refused.
inline constexpr std::size_t kMaxCombiningRun = 1024;

// The NFC form of valid UTF-8: `text` itself when it is that already, else a view of `scratch`.
MINLEX_EXPORT std::string_view to_nfc(std::string_view text, std::string& scratch);

// The first character of `text` and those after it that normalizing may join to it or move.
MINLEX_EXPORT std::string_view first_normalization_segment(std::string_view text);

}  // namespace minlex
