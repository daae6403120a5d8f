#pragma once

#include <functional>
#include <string>

#include "compiler/construction/input_files.h"
#include "compiler/support/workspace.h"
#include "compiler/tables/word_rows.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

// Builds the minimal automaton of a list of words, within the memory of a workspace.
namespace minlex {

// Builds with the algorithm that the options name.
Dawg build_lists(InputFiles& input, const CompileOptions& options, const Workspace& workspace);

// Builds from words in any order. They are read in batches that fit the memory, and each batch is
// sorted on all threads. A single small batch is then built in parallel. Otherwise the batches are
// written to disk, and are merged on their way into the sorted algorithm.
Dawg sort_and_build(LineSource& input, const CompileOptions& options, const Workspace& workspace);

// Like sort_and_build(), for generated words. Each call of `write_some` appends words to `lines`,
// each followed by LF, and returns whether there are more.
Dawg build_generated(const std::function<bool(std::string& lines)>& write_some,
                     const CompileOptions& options, const Workspace& workspace);

// Like sort_and_build(), for the words of a table.
Dawg build_rows(const WordRows& rows, const CompileOptions& options, const Workspace& workspace);

}  // namespace minlex
