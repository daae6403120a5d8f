#pragma once

#include <iosfwd>

#include "minlex/dictionary.h"

namespace minlex {

// Writes the automaton in Graphviz's DOT language. State 0 is the start. Arcs are labelled with
// their byte: as it is when printable ASCII, else in hexadecimal.
MINLEX_EXPORT void write_dot(const Dictionary& dictionary, std::ostream& out);

}  // namespace minlex
