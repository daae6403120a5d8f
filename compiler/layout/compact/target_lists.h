#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstdint>
#include <vector>

#include "compiler/dawg/state_view.h"

namespace minlex::compact {

// For each label, a list of the targets that many arcs with that label share, the most used first.
// Such an arc can store its target's place in the list, which takes fewer bits than the distance.
// ArcStream counts the savings during each pass, and revise() then rebuilds the lists.
class TargetLists {
 public:
  static constexpr std::uint32_t kUnlisted = UINT32_MAX;

  // What one pass over the arcs has counted for a pair of a label and a target.
  struct Entry {
    std::uint32_t place = kUnlisted;
    // The number of arcs that are shorter with a place than with a distance.
    std::uint32_t uses = 0;
    std::uint32_t saved_bits = 0;
  };

  // `in_degrees` has an entry for each state, and must outlive this object. Targets with fewer than
  // `fewest_arcs` arcs into them are listed only if needed. That should be at least 3: of two arcs
  // into a state, one nearly always has a short distance.
  TargetLists(const std::vector<std::uint8_t>& in_degrees, unsigned fewest_arcs);

  // Returns the entry for the arc's label and target, which is valid until the next call. Unless
  // `is_needed`, returns null if the target has few incoming arcs or there is no room for a new
  // entry.
  Entry* find(const Transition& arc, bool is_needed);

  // Lists the targets that saved more than the `entry_bits` that listing one costs, and resets the
  // counts.
  void revise(unsigned entry_bits);

  const std::vector<StateId>& of(std::uint8_t label) const { return lists_[label]; }

 private:
  const std::vector<std::uint8_t>& in_degrees_;
  unsigned least_in_degree_ = UINT8_MAX;
  absl::flat_hash_map<std::uint64_t, Entry> entries_;
  std::array<std::vector<StateId>, 256> lists_;
};

}  // namespace minlex::compact
