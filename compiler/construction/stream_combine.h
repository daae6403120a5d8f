#pragma once

#include <span>

#include "compiler/support/workspace.h"
#include "minlex/compile.h"

namespace minlex {

// Returns whether the dictionaries have so few words for their size that combine_by_listing() is a
// better choice than a product construction.
bool can_stream(std::span<const Dictionary> dictionaries);

// Applies a set operation by listing words in byte order and passing those that belong to the
// result to the sorted algorithm. A union merges the listings of all inputs. An intersection or a
// difference lists the first input and tests each word against the others. Time grows with the
// number of words listed, and only the result is held in memory.
Dawg combine_by_listing(SetOperation operation, std::span<const Dictionary> dictionaries,
                        const Workspace& workspace, const ProgressCallback& on_progress);

}  // namespace minlex
