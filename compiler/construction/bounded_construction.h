#pragma once

#include <cstdint>
#include <memory>

#include "compiler/dawg/ordered_construction.h"
#include "compiler/support/workspace.h"
#include "minlex/compile.h"

namespace minlex {

// The sorted algorithm, with checks against the memory budget of a workspace.
class BoundedConstruction : public detail::OrderedConstruction {
 public:
  explicit BoundedConstruction(const Workspace& workspace) : workspace_(workspace) {}

  // Throws kLimit if the automaton has outgrown the budget. Call it every few thousand bytes.
  // `share` is the fraction of the words added so far, or 0 if that is not known.
  void check_memory(double share) const {
    workspace_.require(workspace_.bytes_for(states().size(), states().transition_count()), share);
  }

  Dawg finish(std::uint64_t word_count) {
    finish_automaton();
    check_memory(1);
    return {std::make_shared<const detail::StateTable>(take_states()), word_count};
  }

 private:
  const Workspace& workspace_;
};

}  // namespace minlex
