#pragma once

#include <string_view>

namespace minlex::spelling {

// The URL or mail address that begins in the first token of `text`, or nothing. Words may run into
// one, as in "see...https://example.org". `opener` is the character before the text.
std::string_view find_address(std::string_view text, char32_t opener);

}  // namespace minlex::spelling
