#pragma once

#include "compiler/hunspell/affix_file.h"

namespace minlex::hunspell {

// Appends the stems of a .dic file to the description's, and the file's ph: fields to its
// replacements.
void read_stems(SourceFile& file, Notation& notation, Description& description);

// Call it once all stems are in. It numbers the homonyms, and appends a capitalized stand-in for
// each stem in mixed case, and for each stem in capitals that has flags, unless the stem is
// forbidden or the capitalized word is a stem already.
void complete_stems(Description& description);

}  // namespace minlex::hunspell
