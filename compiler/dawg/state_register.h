#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>

#include "compiler/dawg/state_view.h"

namespace minlex {

// The register of the unsorted algorithm: a hash set with one state for each equivalence class,
// searched by content. It holds only ids, and `States::view(id)` gives their content. A state must
// not change while it is registered.
template <typename States>
class StateRegister {
 public:
  explicit StateRegister(const States& states) : ids_(0, Hash{&states}, Equal{&states}) {}

  // Returns the state equal to `view`, or kNoState.
  StateId find(const StateView& view) const {
    const auto found = ids_.find(view);
    return found == ids_.end() ? kNoState : *found;
  }

  // Returns the state equal to `view`. If there is none, registers the id that `create()` returns.
  template <typename Create>
  StateId find_or_create(const StateView& view, const Create& create) {
    return *ids_.lazy_emplace(view, [&](const auto& construct) { construct(create()); });
  }

  void erase(StateId state) { ids_.erase(state); }

 private:
  struct Hash {
    using is_transparent = void;
    const States* states;
    std::size_t operator()(const StateView& view) const { return view.hash(); }
    std::size_t operator()(StateId state) const { return states->view(state).hash(); }
  };
  struct Equal {
    using is_transparent = void;
    const States* states;
    bool operator()(StateId a, StateId b) const { return a == b; }
    bool operator()(StateId a, const StateView& b) const { return states->view(a) == b; }
  };

  absl::flat_hash_set<StateId, Hash, Equal> ids_;
};

}  // namespace minlex
