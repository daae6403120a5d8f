#pragma once

#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex {

// Returns a DFA for the union of all the patterns, automata and grammars. Unless `input.raw` is
// set, it throws if a word is not UTF-8, and normalizes the words of a small language to NFC.
automata::Dfa build_languages(const Languages& languages, const InputOptions& input,
                              const automata::Limits& limits);

automata::Dfa to_automaton(const Dawg& dawg);

}  // namespace minlex
