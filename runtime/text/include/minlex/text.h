#pragma once

#include <span>
#include <string>
#include <string_view>

#include "minlex/dictionary.h"

// Unicode normalization. A library of its own (minlex::text), so that the core runtime needs none.
namespace minlex {

MINLEX_EXPORT bool is_valid_utf8(std::string_view text) noexcept;

// Sorting a run of combining marks takes quadratic time, so a longer run is refused.
inline constexpr std::size_t kMaxCombiningRun = 1024;

// The NFC form of valid UTF-8: `text` itself when it is that already, else a view of `scratch`.
MINLEX_EXPORT std::string_view to_nfc(std::string_view text, std::string& scratch);

// The first character of `text` and those after it that normalizing may join to it or move.
MINLEX_EXPORT std::string_view first_normalization_segment(std::string_view text);

// `query` as `dictionary` would store it: NFC if the dictionary holds text and the query is valid
// UTF-8, else unchanged. The result views `query` or `scratch`.
MINLEX_EXPORT std::string_view normalize_query(const Dictionary& dictionary, std::string_view query,
                                               std::string& scratch);
MINLEX_EXPORT std::string_view normalize_query(const DictionaryInfo& info, std::string_view query,
                                               std::string& scratch);

// Dictionary::contains() and contains_many() for normalize_query() of each word.
MINLEX_EXPORT bool contains_normalized(const Dictionary& dictionary, std::string_view word);
MINLEX_EXPORT void contains_many_normalized(const Dictionary& dictionary,
                                            std::span<const std::string_view> words,
                                            std::span<bool> found);

}  // namespace minlex
