#pragma once

#include <vector>

#include "compiler/sort/sorted_run.h"
#include "compiler/support/workspace.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex {

// Builds the automaton of the runs' words, on up to `threads` threads. Each run must sort before
// the next. Throws kLimit if the automaton outgrows the workspace.
Dawg build_in_parallel(std::vector<SortedRun> runs, unsigned threads, const Workspace& workspace,
                       const ProgressCallback& on_progress);

}  // namespace minlex
