#pragma once

#include <cstdint>
#include <memory>

#include "minlex/budget.h"
#include "runtime/internal/changes.h"
#include "store/words/change_table.h"

namespace minlex::store {

struct StateArena;

// The states through which searches see a file's changes. It never changes.
struct ChangeGraph {
  ChangedStates states;
  std::shared_ptr<StateArena> arena;  // It holds the states, and later graphs append to it.
  std::uint64_t words = 0;            // With the changes. It means nothing in a file without ids.
  std::uint64_t table_bytes = 0;      // The size of the table whose changes it has.
};

// Returns the graph of `changes`. `earlier` is null, or the graph of an earlier view of the same
// table. It calls work.check() before any work that is not brief, and spends nothing. Calls that
// share an arena must not overlap.
std::shared_ptr<const ChangeGraph> graph_of(const Dictionary& file, const ChangeView& changes,
                                            const ChangeGraph* earlier, const Budget& work);

}  // namespace minlex::store
