#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/dawg/state_table.h"

namespace minlex {

// An automaton whose chains of one-arc states have become the tails of arcs.
struct Skeleton {
  detail::StateTable states;
  // For each transition, in the table's order: its tail's start in `text`, above a spare bit and
  // its size.
  std::vector<std::uint32_t> tails;
  std::string text;  // Equal tails are there once.
};

// Whether tails would halve the file, or shorten a lookup. `words` is by state.
bool do_tails_pay(const detail::StateTable& states, const std::vector<std::uint64_t>& words);

// A unit for lookups, which takes a busy arc and the shared one-arc states after it at once.
struct Leap {
  std::size_t index;
  std::uint64_t unit;
};
// Adds their tails and the true units to the text. `units` are those that lead to each state.
std::vector<Leap> add_leaps(Skeleton& skeleton, const std::vector<std::uint64_t>& units,
                            const std::vector<std::uint64_t>& words);

// Nothing if it is too large for the format.
std::optional<Skeleton> cut_tails(const detail::StateTable& states);

}  // namespace minlex
