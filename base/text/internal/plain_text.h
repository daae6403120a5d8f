#pragma once

#include <string_view>

namespace minlex {

// A quick, sufficient test that `text` is valid UTF-8 in NFC and has no control character but line
// ends, and no white space but those and the ASCII space. It passes ASCII and most precomposed
// letters of the Latin, Greek and Cyrillic alphabets, and fails on everything else.
bool is_plain_text(std::string_view text) noexcept;

// False if no byte of `bytes` starts a character that normalizing could touch. Then any part of
// them is its own normal form, or not UTF-8. That holds for Latin and most Cyrillic text.
bool may_need_normalizing(std::string_view bytes) noexcept;

}  // namespace minlex
