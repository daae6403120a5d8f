#pragma once

#include <vector>

#include "compiler/sort/sorted_run.h"
#include "compiler/support/workspace.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex {

// Builds the automaton of consecutive runs, on up to `threads` threads.
Dawg build_in_parallel(std::vector<SortedRun> runs, unsigned threads, const Workspace& workspace,
                       const ProgressCallback& on_progress);

}  // namespace minlex
