#pragma once

#include <cstddef>
#include <vector>

#include "minlex/limits.h"
#include "runtime/internal/layout.h"

namespace minlex {

// Runs an iterative depth-first search from the root, taking arcs by increasing label. It calls
// `enter(state, arc)` for the root, with kNoArc, and for the target of each arc that it follows. If
// `enter` returns true, it searches below the state and then calls `leave(state, arc)`. The search
// does not remember visited states; that is up to `enter`.
template <Layout L>
void depth_first(const L& layout, const auto& enter, const auto& leave) {
  struct Frame {
    State state;
    Arc way_in;
    Arc next;
  };
  std::vector<Frame> path;
  const auto follow = [&](State state, Arc arc) {
    if (!enter(state, arc)) return;
    if (path.size() > kMaxWordBytes && layout.is_finite())
      layout.damaged("a word over the length limit");
    path.push_back({state, arc, layout.first_arc(state)});
  };
  for (follow(layout.root(), kNoArc); !path.empty();) {
    if (const Arc arc = path.back().next; arc != kNoArc) {
      path.back().next = layout.next_arc(arc);
      follow(layout.target(arc), arc);
    } else {
      leave(path.back().state, path.back().way_in);
      path.pop_back();
    }
  }
}

}  // namespace minlex
