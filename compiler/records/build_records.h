#pragma once

#include <string>
#include <vector>

#include "compiler/support/workspace.h"
#include "compiler/tables/extras.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex::records {

// Throws kInvalidArgument if the options of records are set without `records`, or beside options
// that records would ignore.
void check_options(const std::vector<std::string>& inputs, const CompileOptions& options);

// Reads the tables, puts the sections of the records into `extras`, and returns the automaton of
// the names' words. runtime/internal/record_index.h describes the result.
Dawg build(const std::vector<std::string>& tables, const CompileOptions& options,
           const Workspace& workspace, Extras& extras);

}  // namespace minlex::records
