#pragma once

#include "compiler/dawg/state_table.h"
#include "minlex/dictionary.h"

namespace minlex {

// A dictionary's automaton, in canonical order. Verifies the dictionary first.
detail::StateTable read_states(const Dictionary& dictionary);

}  // namespace minlex
