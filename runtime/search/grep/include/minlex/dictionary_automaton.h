#pragma once

#include "minlex/automata/automaton.h"
#include "minlex/dictionary.h"

namespace minlex {

// A dictionary's automaton, spelt as bytes. It verifies the dictionary first.
MINLEX_EXPORT automata::Dfa to_automaton(const Dictionary& dictionary);

}  // namespace minlex
