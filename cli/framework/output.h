#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "minlex/dictionary.h"

namespace minlex::cli {

// Results go to standard output through a buffer. A failed write throws.
void print_line(std::string_view line);
void print_line(std::string_view first_field, std::string_view second_field);
void flush_output();

// Prints up to `limit` words, and tells whether there were any.
bool print_words(const WordRange& words, std::uint64_t limit = UINT64_MAX);

// The number, or else "infinitely many" or "2^64 or more".
std::string describe_word_count(const DictionaryInfo& info);

// One line on standard error, after the results so far.
void print_message(std::string_view message);

}  // namespace minlex::cli
