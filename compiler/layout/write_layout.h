#pragma once

#include "compiler/dawg/state_table.h"
#include "compiler/layout/file_image.h"
#include "minlex/dawg.h"

namespace minlex {

// The dictionary file of an automaton in canonical order, still without its checksum.
FileImage write_layout(const detail::StateTable& states, const WriteOptions& options,
                       const Workspace& workspace);

}  // namespace minlex
