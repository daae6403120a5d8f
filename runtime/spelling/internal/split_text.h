#pragma once

#include <functional>
#include <string_view>

namespace minlex::spelling {

// Splits a text as the checker does where the dictionary has no word with a hyphen or a dot, and no
// WORDCHARS. Addresses and numbers are left out.
void split_text(std::string_view text, const std::function<void(std::string_view word)>& on_word);

}  // namespace minlex::spelling
