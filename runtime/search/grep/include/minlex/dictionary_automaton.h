#pragma once

#include "minlex/automata/automaton.h"
#include "minlex/dictionary.h"

namespace minlex {

// Returns a dictionary's automaton as a DFA over bytes. Calls Dictionary::verify() first, and so
// throws if the file is damaged.
MINLEX_EXPORT automata::Dfa to_automaton(const Dictionary& dictionary);

}  // namespace minlex
