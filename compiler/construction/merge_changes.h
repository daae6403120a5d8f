#pragma once

#include "compiler/internal/changed_file.h"
#include "compiler/support/workspace.h"
#include "minlex/dawg.h"

namespace minlex {

// Returns the words of `old` with the changes. Unlike change_words(), it takes them as a list, so
// no automaton of them is built first.
Dawg merge_changes(const Dictionary& old, const ForEachChange& changes, const Workspace& workspace);

}  // namespace minlex
