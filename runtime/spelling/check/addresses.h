#pragma once

#include <string_view>

namespace minlex::spelling {

// Returns the URL or mail address that begins within the first token of `text`, or an empty view.
// The address need not start the token, as in "see...https://example.org". `opener` is the
// character just before `text`.
std::string_view find_address(std::string_view text, char32_t opener);

}  // namespace minlex::spelling
