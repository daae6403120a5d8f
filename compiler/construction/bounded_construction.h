#pragma once

#include <cstdint>
#include <memory>

#include "compiler/dawg/ordered_construction.h"
#include "compiler/support/workspace.h"
#include "minlex/compile.h"

namespace minlex {

// The sorted algorithm, within a workspace's memory.
class BoundedConstruction : public detail::OrderedConstruction {
 public:
  explicit BoundedConstruction(const Workspace& workspace) : workspace_(workspace) {}

  // To be called every few thousand bytes, with the share of the words so far, or 0.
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
