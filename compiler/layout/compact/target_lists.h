#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstdint>
#include <vector>

#include "compiler/dawg/state_view.h"

namespace minlex::compact {

// For each label, the targets that many of its arcs have, the most used first. A place in such a
// list is shorter than a distance.
class TargetLists {
 public:
  static constexpr std::uint32_t kUnlisted = UINT32_MAX;

  // What one pass over the arcs has found of a label and a target.
  struct Entry {
    std::uint32_t place = kUnlisted;
    std::uint32_t uses = 0;  // By arcs that would be shorter for it.
    std::uint32_t saved_bits = 0;
  };

  // `ways_in` is by state, and must outlive this.
  explicit TargetLists(const std::vector<std::uint8_t>& ways_in);

  // Null for a target that few arcs have, unless it `is_needed`. Valid until the next call.
  Entry* find(const Transition& arc, bool is_needed);

  // Lists the targets that saved more than they cost, and starts the counts again.
  void revise(unsigned entry_bits);

  const std::vector<StateId>& of(std::uint8_t label) const { return lists_[label]; }

 private:
  const std::vector<std::uint8_t>& ways_in_;
  unsigned fewest_ways_ = UINT8_MAX;
  absl::flat_hash_map<std::uint64_t, Entry> entries_;
  std::array<std::vector<StateId>, 256> lists_;
};

}  // namespace minlex::compact
