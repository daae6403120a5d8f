#pragma once

#include "compiler/support/workspace.h"
#include "compiler/tables/extras.h"
#include "minlex/compile.h"

namespace minlex {

// Derives from `words` those of the wanted indexes that `extras` lacks, and adds their sections.
// Throws kUnsupported if there are 2^32 words or more, and kLimit if the workspace is too small.
void add_indexes(Extras& extras, const Dictionary& words, const ExtraIndexes& wanted,
                 const Workspace& workspace, const ProgressCallback& on_progress);

}  // namespace minlex
