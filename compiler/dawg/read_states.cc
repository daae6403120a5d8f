#include "compiler/dawg/read_states.h"

#include <absl/container/flat_hash_map.h>

#include <vector>

namespace minlex {

detail::StateTable read_states(const Dictionary& dictionary) {
  if (dictionary.size() == kUncountable) {
    throw Error(ErrorCode::kUnsupported,
                "a builder cannot start from uncountably many words; use update()");
  }
  dictionary.verify();
  detail::StateTable table;
  if (dictionary.size() == 0) return table;

  struct Frame {
    Cursor state;
    Cursor child;
    bool has_child;
    std::size_t first_transition;
  };
  absl::flat_hash_map<std::uint64_t, StateId> ids(dictionary.info().states);
  std::vector<Frame> path;
  std::vector<Transition> transitions;  // Those read so far, of all states on the path.
  const auto enter = [&](Cursor state) {
    Cursor child = state;
    const bool has_child = child.to_first_child();
    path.push_back({state, child, has_child, transitions.size()});
  };
  for (enter(dictionary.cursor()); !path.empty();) {
    Frame& frame = path.back();
    if (!frame.has_child) {
      ids[frame.state.state_id()] = table.append(
          {std::span(transitions).subspan(frame.first_transition), frame.state.is_word()});
      transitions.resize(frame.first_transition);
      path.pop_back();
    } else if (const auto known = ids.find(frame.child.state_id()); known != ids.end()) {
      transitions.push_back({known->second, static_cast<std::uint8_t>(frame.child.last_byte())});
      frame.has_child = frame.child.to_next_sibling();
    } else {
      enter(frame.child);
    }
  }
  return table;
}

}  // namespace minlex
