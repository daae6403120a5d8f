#pragma once

#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex {

// The words of all the patterns, automata and grammars. Unless `raw`, they must be text.
automata::Dfa build_languages(const Languages& languages, const InputOptions& input,
                              const automata::Limits& limits);

automata::Dfa to_automaton(const Dawg& dawg);

}  // namespace minlex
