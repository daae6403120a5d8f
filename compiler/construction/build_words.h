#pragma once

#include <functional>
#include <string>

#include "compiler/construction/input_files.h"
#include "compiler/support/workspace.h"
#include "compiler/tables/word_rows.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

// From words to their automaton, within a workspace.
namespace minlex {

// By the options' algorithm.
Dawg build_lists(InputFiles& input, const CompileOptions& options, const Workspace& workspace);

// For words in any order. They are sorted on all threads, in batches that spill to disk.
Dawg sort_and_build(LineSource& input, const CompileOptions& options, const Workspace& workspace);

// The same for words that `write_some` adds to a text, each followed by LF. It returns whether it
// has more.
Dawg build_generated(const std::function<bool(std::string& lines)>& write_some,
                     const CompileOptions& options, const Workspace& workspace);

// The same for the words of a table.
Dawg build_rows(const WordRows& rows, const CompileOptions& options, const Workspace& workspace);

}  // namespace minlex
