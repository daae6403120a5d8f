#pragma once

#include <string_view>

#include "minlex/limits.h"

namespace minlex {

[[noreturn]] void throw_word_too_long(std::string_view word);

// Throws if no dictionary could hold a word of this length.
inline void check_word_length(std::string_view word) {
  if (word.size() > kMaxWordBytes) [[unlikely]]
    throw_word_too_long(word);
}

}  // namespace minlex
