#pragma once

#include "compiler/input/input_files.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex {

// Builds the automaton of words in any order, sorting and building on up to `threads` threads.
Dawg build_in_parallel(InputFiles& input, unsigned threads, const ProgressCallback& on_progress);

}  // namespace minlex
