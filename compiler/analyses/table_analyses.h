#pragma once

#include <string>
#include <vector>

#include "compiler/support/workspace.h"
#include "compiler/tables/extras.h"
#include "minlex/compile.h"

namespace minlex {

// Compiles tables of forms, lemmas and tags. Returns the forms, and adds the sections of the
// analyses to `extras`. The rows may come in any order, and are sorted on disk if they do not fit
// in memory.
Dawg build_table_analyses(const std::vector<std::string>& tables, const CompileOptions& options,
                          const Workspace& workspace, Extras& extras);

}  // namespace minlex
