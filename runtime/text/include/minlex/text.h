#pragma once

#include <string>
#include <string_view>

#include "minlex/dictionary.h"

// Unicode normalization. A library of its own (minlex::text), so that the core runtime needs none.
namespace minlex {

bool is_valid_utf8(std::string_view text) noexcept;

// Sorting a run of combining marks takes quadratic time, so a longer run is refused.
inline constexpr std::size_t kMaxCombiningRun = 1024;

// The NFC form of valid UTF-8: `text` itself when it is that already, else a view of `scratch`.
std::string_view to_nfc(std::string_view text, std::string& scratch);

// The first character of `text` and those after it that normalizing may join to it or move.
std::string_view first_normalization_segment(std::string_view text);

// `query` as `dictionary` would store it: NFC if the dictionary holds text and the query is valid
// UTF-8, else unchanged. The result views `query` or `scratch`.
std::string_view normalize_query(const Dictionary& dictionary, std::string_view query,
                                 std::string& scratch);
std::string_view normalize_query(const DictionaryInfo& info, std::string_view query,
                                 std::string& scratch);

}  // namespace minlex
