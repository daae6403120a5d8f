#pragma once

#include <span>
#include <string>
#include <string_view>

#include "minlex/dictionary.h"
#include "minlex/unicode.h"

// Puts queries into the normal form of a dictionary's words. This is in a library of its own,
// minlex::text, so that the core runtime needs no Unicode tables.
namespace minlex {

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
