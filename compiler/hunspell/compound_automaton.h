#pragma once

#include <optional>

#include "compiler/hunspell/expansion.h"
#include "minlex/dawg.h"

namespace minlex::hunspell {

// The cyclic automaton of all compounds, with the end and the class of each part marked. Without
// the marks, determinizing would have to track every way to cut a word, which can take an
// exponential number of states; and the rules on joins could not be checked. Nothing if the
// dictionary has no compounds.
std::optional<Dawg> build_compound_automaton(Expansion& expansion);

}  // namespace minlex::hunspell
