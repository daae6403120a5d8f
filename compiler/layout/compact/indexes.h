#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "compiler/layout/compact/arc_frequencies.h"

namespace minlex::compact {

// Decides which states get an index. Labels are grouped into buckets, and an index lets a lookup
// jump to the first arc of a bucket instead of decoding all the arcs before it. For each state and
// each size of index, the expected time saved is weighed against the bits spent, and the best size
// is kept if it gains anything. The work is linear in the number of arcs.
struct Indexes {
  static constexpr std::uint8_t kNoIndex = UINT8_MAX;

  // An arc that is more frequent than `shortcut_threshold` is mostly taken from the shortcut table,
  // so it gains little from an index.
  Indexes(const detail::StateTable& states, const ArcFrequencies& frequencies,
          double shortcut_threshold);

  std::array<std::uint8_t, 256> buckets{};  // The bucket of each label. It never decreases.
  // For each state, kNoIndex, or by how many bits its index shifts a bucket to the right.
  std::vector<std::uint8_t> shifts;
};

}  // namespace minlex::compact
