#pragma once

#include "compiler/hunspell/expansion.h"
#include "compiler/tables/marks.h"
#include "minlex/dawg.h"

namespace minlex::hunspell {

struct SimpleForms {
  Dawg words;  // Every form that is accepted as it is spelt, except compounds.
  Marks marks;
};

// Applies the affixes to every stem, and builds the automaton of the resulting forms.
SimpleForms expand_simple_forms(Expansion& expansion);

}  // namespace minlex::hunspell
