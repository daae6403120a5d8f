#pragma once

#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"
#include "compiler/layout/file_image.h"
#include "minlex/dawg.h"

namespace minlex {

// As write_fast_layout().
FileImage write_compact_layout(format::Header header, const detail::StateTable& states,
                               std::vector<std::uint64_t> words, const WriteOptions& options,
                               const Workspace& workspace);

}  // namespace minlex
