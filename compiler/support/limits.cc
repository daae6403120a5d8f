#include "compiler/support/limits.h"

#include <fmt/format.h>

#include "minlex/automata/spelling.h"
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

void require_byte_label(std::uint32_t label, std::string_view where) {
  if (label <= automata::symbol_of_byte(0)) return;
  throw Error(ErrorCode::kBadInput,
              fmt::format("{}the label {} is not a byte; if the labels are code points, pass "
                          "--characters",
                          where, label));
}

}  // namespace minlex
