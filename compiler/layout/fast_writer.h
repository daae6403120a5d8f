#pragma once

#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"
#include "compiler/layout/file_image.h"
#include "minlex/dawg.h"

namespace minlex {

// `words` is by state, and `header` has the automaton's counts and flags.
FileImage write_fast_layout(format::Header header, const detail::StateTable& states,
                            std::vector<std::uint64_t> words, const WriteOptions& options,
                            const Workspace& workspace);

}  // namespace minlex
