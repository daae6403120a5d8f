#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "minlex/word_list.h"

namespace minlex {

// Reads a table of words and counts, as docs/word-lists.md describes. Words come as a list's do.
// Errors, and the kBadInput and kLimit errors that `on_word` throws, name the file and the line.
void read_counted_words(
    const std::string& path, const InputOptions& options,
    const std::function<void(std::string_view word, std::uint64_t count)>& on_word);

}  // namespace minlex
