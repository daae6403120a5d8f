#pragma once

#include <cassert>
#include <cstddef>
#include <vector>

#include "base/system/internal/job_memory.h"
#include "compiler/dawg/state_view.h"

namespace minlex {

// Copies states out of an acyclic automaton in canonical order, by a depth-first search. It
// remembers the copies, so all calls together visit each state and arc once. `Source` must have
// view(id), and size(), which is greater than every id.
template <typename Source>
class StateCopier {
 public:
  explicit StateCopier(const Source& source) : source_(source), copies_(source.size(), kNoState) {}

  // Copies `root` and the states reachable from it, except those that an earlier call copied, and
  // returns the id of the root's copy. `create` is given each state with its targets already
  // translated, and must return the id of the copy.
  template <typename Create>
  StateId copy(StateId root, const Create& create) {
    if (copies_[root] == kNoState) path_.push_back({root, 0});
    while (!path_.empty()) {
      Frame& frame = path_.back();
      const auto view = source_.view(frame.state);
      while (frame.next < view.transitions.size() &&
             copies_[view.transitions[frame.next].target] != kNoState) {
        ++frame.next;
      }
      if (frame.next < view.transitions.size()) {
        path_.push_back({view.transitions[frame.next++].target, 0});
        continue;
      }
      for (std::size_t i = 0; i < view.transitions.size(); ++i) {
        assert(copies_[view.transitions[i].target] != kNoState);
        translated_[i] = {copies_[view.transitions[i].target], view.transitions[i].label};
      }
      copies_[frame.state] =
          create(StateView{{translated_.data(), view.transitions.size()}, view.is_final});
      path_.pop_back();
    }
    return copies_[root];
  }

 private:
  struct Frame {
    StateId state;
    std::uint32_t next;
  };

  const Source& source_;
  JobVector<StateId> copies_;
  std::vector<Frame> path_;
  std::vector<Transition> translated_ = std::vector<Transition>(256);
};

}  // namespace minlex
