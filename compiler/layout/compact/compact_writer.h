#pragma once

#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"
#include "compiler/dawg/word_counts.h"
#include "compiler/layout/file_image.h"
#include "minlex/dawg.h"

namespace minlex {

// Writes the compact layout, in which the arcs are a stream of prefix codes (see
// docs/file-format.md). It chooses the phrases, the shortcuts and the indexes, lets ArcStream fit
// the codes to them, and then fills the sections. The arguments are as for write_fast_layout().
FileImage write_compact_layout(format::Header header, const detail::StateTable& states,
                               WordCounts words, const WriteOptions& options,
                               const Workspace& workspace);

}  // namespace minlex
