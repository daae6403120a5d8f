#pragma once

#include <string_view>

namespace minlex {

// A fast, conservative test. If it returns true, `text` is valid UTF-8 in NFC, and its only control
// characters and white space are CR, LF and the ASCII space. Besides those, it accepts only
// printable ASCII and most precomposed letters of the Latin, Greek and Cyrillic alphabets, so false
// does not mean that the text is invalid.
bool is_plain_text(std::string_view text) noexcept;

// Returns false if no byte of `bytes` can start a character that normalization might change. Every
// substring is then either in NFC already or not valid UTF-8. This is the case for all text below
// U+0300, which covers most Latin text, and for most Cyrillic text.
bool may_need_normalizing(std::string_view bytes) noexcept;

}  // namespace minlex
