#pragma once

#include <iosfwd>

#include "minlex/dictionary.h"

namespace minlex {

// Writes the automaton in Graphviz's DOT language. State 0 is the start state. An arc's label is
// its byte, shown as a character if it is visible ASCII and in hexadecimal otherwise.
MINLEX_EXPORT void write_dot(const Dictionary& dictionary, std::ostream& out);

}  // namespace minlex
