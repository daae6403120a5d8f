#pragma once

#include "compiler/dawg/state_table.h"
#include "minlex/dictionary.h"

namespace minlex {

// Returns a dictionary's automaton in canonical order. Throws if the dictionary fails verify(), or
// if its size is kUncountable.
detail::StateTable read_states(const Dictionary& dictionary);

}  // namespace minlex
