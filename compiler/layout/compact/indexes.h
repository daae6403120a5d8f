#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "compiler/dawg/state_table.h"

namespace minlex::compact {

// Which states get an index, so that a lookup need not read through their arcs. An index costs
// room, so it goes where most words would pass most arcs.
struct Indexes {
  static constexpr std::uint8_t kNoIndex = UINT8_MAX;

  // `words` is by state.
  Indexes(const detail::StateTable& states, const std::vector<std::uint64_t>& words);

  std::array<std::uint8_t, 256> buckets{};  // By label, and never falling.
  std::vector<std::uint8_t> shifts;         // By state.
};

}  // namespace minlex::compact
