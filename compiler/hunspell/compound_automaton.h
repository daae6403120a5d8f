#pragma once

#include <optional>
#include <vector>

#include "compiler/hunspell/form_builder.h"
#include "minlex/automata/automaton.h"

namespace minlex::hunspell {

struct Compounds {
  automata::Dfa automaton;  // It is not minimal, and is usually cyclic.
  std::vector<spelling::PartClass> classes;
};

// Builds the automaton of all compounds, in which each part is followed by an end mark and its
// class. Without these marks the rules on joins could not be checked, and a subset construction
// would have to track every way to split a word, which can take an exponential number of states.
//
// A "join" is a point between two parts, such as after the second step of some COMPOUNDRULE. The
// automaton has one state for each, from which it reads the union of the parts that may come next.
// A part that can lead to several joins has a copy of its class for each. So no sets of joins
// arise, and the size is linear in the rules.
Compounds build_compounds(const FormBuilder& builder);

}  // namespace minlex::hunspell
