#pragma once

#include <optional>

#include "compiler/hunspell/expansion.h"
#include "minlex/dawg.h"

namespace minlex::hunspell {

// Returns the automaton of all compounds, or nothing if the dictionary has none. The automata of
// the parts are joined by epsilon arcs into an NFA, usually a cyclic one, which is then
// determinized and minimized.
//
// Each part is followed by an end mark and its class. Without these marks the rules on joins could
// not be checked, and the subset construction would have to track every way to split a word, which
// can take an exponential number of states.
std::optional<Dawg> build_compound_automaton(Expansion& expansion);

}  // namespace minlex::hunspell
