#pragma once

#include "compiler/hunspell/expansion.h"
#include "compiler/tables/marks.h"
#include "minlex/dawg.h"

namespace minlex::hunspell {

struct SimpleForms {
  Dawg words;  // All that is accepted as it is spelt, but for compounds.
  Marks marks;
};

SimpleForms expand_simple_forms(Expansion& expansion);

}  // namespace minlex::hunspell
