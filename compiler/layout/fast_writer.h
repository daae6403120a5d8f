#pragma once

#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"
#include "compiler/dawg/word_counts.h"
#include "compiler/layout/file_image.h"
#include "minlex/dawg.h"

namespace minlex {

// Writes the fast layout, a double array in which the arc of a state on byte c is the unit at the
// state's base plus c (see docs/file-format.md). One pass gives each state a base, and later passes
// write the units, the guide and the ranks. If tails are asked for or would pay, chains are first
// cut out of the automaton. Time is about linear in the number of transitions.
//
// `words` holds the number of words that each state accepts. `header` must already have the
// automaton's counts and flags.
FileImage write_fast_layout(format::Header header, const detail::StateTable& states,
                            WordCounts words, const WriteOptions& options,
                            const Workspace& workspace);

}  // namespace minlex
