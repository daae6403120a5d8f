#pragma once

#include "compiler/input/input_files.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex {

// Builds the automaton of words in any order, sorting and building on up to `threads` threads.
Dawg build_in_parallel(LineSource& input, unsigned threads, const ProgressCallback& on_progress);

// The same for words that `write_some` adds to a text, each followed by LF. It returns whether it
// has more.
Dawg build_generated(const std::function<bool(std::string& lines)>& write_some,
                     const CompileOptions& options);

// What CompileOptions::threads stands for.
unsigned thread_count(const CompileOptions& options);

}  // namespace minlex
