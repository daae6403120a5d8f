#pragma once

#include <string_view>

namespace minlex {

// A quick, sufficient test that `text` is valid UTF-8 in NFC and has no control character but line
// ends, and no white space but those and the ASCII space. It passes ASCII and most precomposed
// letters of the Latin, Greek and Cyrillic alphabets, and fails on everything else.
bool is_plain_text(std::string_view text) noexcept;

}  // namespace minlex
