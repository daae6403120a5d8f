#pragma once

#include "compiler/dawg/state_table.h"
#include "compiler/layout/file_image.h"
#include "minlex/dawg.h"

namespace minlex {

// Returns the dictionary file of an automaton in canonical order, without its checksum. Throws
// kUnsupported if the options ask for ids and the words cannot be counted.
FileImage write_layout(const detail::StateTable& states, const WriteOptions& options,
                       const Workspace& workspace);

}  // namespace minlex
