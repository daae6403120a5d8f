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

void require_byte_label(std::uint32_t label, std::string_view where) {
  if (label <= automata::symbol_of_byte(0)) return;
  throw Error(ErrorCode::kBadInput,
              {fmt::format("{}the label {} is not a byte", where, label),
               "; if the labels are code points, pass ", RemedySetting::kCharacters});
}

}  // namespace minlex
