#pragma once

#include <span>
#include <string>
#include <string_view>

#include "minlex/dictionary.h"
#include "minlex/unicode.h"

// Converts queries to the Unicode normal form of a dictionary's words. These functions are in a
// separate library, minlex::text, so that the core runtime needs no Unicode tables.
namespace minlex {

// Returns `query` as `dictionary` would store it: in NFC if the dictionary holds text and the query
// is valid UTF-8, and unchanged otherwise. Any DictionaryInfo::spelling_variants are replaced. The
// result is a view into `query` or `scratch`.
MINLEX_EXPORT std::string_view normalize_query(const Dictionary& dictionary, std::string_view query,
                                               std::string& scratch);
MINLEX_EXPORT std::string_view normalize_query(const DictionaryInfo& info, std::string_view query,
                                               std::string& scratch);

// These behave like Dictionary::contains() and Dictionary::contains_many(), but apply
// normalize_query() to each word.
MINLEX_EXPORT bool contains_normalized(const Dictionary& dictionary, std::string_view word);
MINLEX_EXPORT void contains_many_normalized(const Dictionary& dictionary,
                                            std::span<const std::string_view> words,
                                            std::span<bool> found);

}  // namespace minlex
