#include "compiler/dawg/limits.h"

#include <fmt/core.h>

#include "minlex/error.h"

namespace minlex {

void throw_too_many_transitions() {
  throw Error(ErrorCode::kLimit,
              fmt::format("the automaton needs more than {} transitions; split the words among "
                          "several dictionaries",
                          kMaxTransitions));
}

void throw_word_too_long(std::string_view word) {
  throw Error(ErrorCode::kLimit,
              fmt::format("the word {} is longer than the limit of {} bytes; shorten or remove it",
                          quote(word), kMaxWordBytes));
}

}  // namespace minlex
