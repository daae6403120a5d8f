#pragma once

#include <span>

#include "compiler/support/workspace.h"
#include "minlex/compile.h"

namespace minlex {

// Whether the dictionaries' words are few enough to list, for their size.
bool can_stream(std::span<const Dictionary> dictionaries);

// Lists the inputs side by side, and holds only the result.
Dawg combine_by_listing(SetOperation operation, std::span<const Dictionary> dictionaries,
                        const Workspace& workspace, const ProgressCallback& on_progress);

}  // namespace minlex
