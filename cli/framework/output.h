#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "minlex/dictionary.h"

namespace minlex::cli {

// These write results to standard output through a buffer, with a tab between two fields. A failed
// write throws.
void print_line(std::string_view line);
void print_line(std::string_view first_field, std::string_view second_field);
void flush_output();

// Prints up to `limit` words. Returns whether the range has any, even if `limit` is 0.
bool print_words(const WordRange& words, std::uint64_t limit = UINT64_MAX);

// Returns the number of words in decimal, or else "infinitely many" or "2^64 or more".
std::string describe_word_count(const DictionaryInfo& info);

// Returns the text as a JSON string, with its quotes.
std::string in_json(std::string_view text);

// Flushes the results so far, and then prints one line on standard error.
void print_message(std::string_view message);

}  // namespace minlex::cli
