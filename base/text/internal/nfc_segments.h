#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// Finds the few parts of a long text that normalizing may change. A segment is as in
// first_normalization_segment(). The text may hold bytes that are not UTF-8, and each of those ends
// a segment.
namespace minlex {

// Returns the start of the segment that holds the byte at `offset`. It goes back by at most
// kMaxCombiningRun characters.
std::size_t start_of_segment(std::string_view text, std::size_t offset);

// Returns the first segment that may not be in NFC, or an empty view at the end of the text.
std::string_view first_unsure_segment(std::string_view text);

// Returns true only if no later character can change how NFC writes a text that ends in this one.
bool ends_every_segment(char32_t c);

// Returns the NFD form of `text`, which must be valid UTF-8.
std::string to_nfd(std::string_view text);

// Returns true only for valid UTF-8 in NFC. It is quick, and knows the scripts of up to two bytes a
// letter, such as Greek, Hebrew and Arabic.
bool is_surely_nfc(std::string_view text);

}  // namespace minlex
