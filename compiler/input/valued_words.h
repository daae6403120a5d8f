#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "minlex/word_list.h"

namespace minlex {

// Calls `on_word` for each line of a word, a tab and its value. Errors name the file and the line,
// as do the kBadInput and kLimit errors of `on_word`.
void read_valued_words(
    const std::string& path, const InputOptions& options,
    const std::function<void(std::string_view word, std::string_view value)>& on_word);

}  // namespace minlex
