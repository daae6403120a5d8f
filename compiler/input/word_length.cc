#include "compiler/input/internal/word_length.h"

#include <fmt/format.h>

#include "minlex/error.h"

namespace minlex {

void throw_word_too_long(std::string_view word) {
  throw Error(ErrorCode::kLimit,
              fmt::format("the word {} is longer than the limit of {} bytes; shorten or remove it",
                          quote(word), kMaxWordBytes));
}

}  // namespace minlex
