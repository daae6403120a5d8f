#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "compiler/layout/compact/traffic.h"

namespace minlex::compact {

// Which states get an index, so that a lookup need not read through their arcs. An index costs
// room, so it goes where most words would pass most arcs.
struct Indexes {
  static constexpr std::uint8_t kNoIndex = UINT8_MAX;

  // An arc with more than `traffic_of_shortcuts` is seldom looked for in its state.
  Indexes(const detail::StateTable& states, const Traffic& traffic, double traffic_of_shortcuts);

  std::array<std::uint8_t, 256> buckets{};  // By label, and never falling.
  std::vector<std::uint8_t> shifts;         // By state.
};

}  // namespace minlex::compact
