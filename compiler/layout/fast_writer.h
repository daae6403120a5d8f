#pragma once

#include <cstddef>
#include <vector>

#include "compiler/dawg/state_table.h"
#include "minlex/dawg.h"

namespace minlex {

// The dictionary file, in the fast layout, of an automaton in canonical order.
std::vector<std::byte> write_fast_layout(const detail::StateTable& states,
                                         const WriteOptions& options);

}  // namespace minlex
