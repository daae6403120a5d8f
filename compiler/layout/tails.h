#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/system/internal/job_memory.h"
#include "compiler/dawg/state_table.h"
#include "compiler/dawg/word_counts.h"
#include "compiler/layout/tail_states.h"

namespace minlex {

// An automaton without its chain states (see is_chain_state()). The labels of each removed chain
// have become a string, the "tail" of the arc that entered the chain.
struct Skeleton {
  detail::StateTable states;
  // The tail of each transition, in the table's order, or 0 for none. From the low bits up, an
  // entry holds the tail's size, a clear bit for the shortcut flag, and the tail's start in `text`.
  std::vector<std::uint32_t> tails;
  std::string text;  // The bytes of the tails. Equal tails are stored once.
};

// A shortcut unit is path compression for lookups. It replaces the unit of an arc that many words
// take, and its tail also runs through the one-arc states after that arc, which no ordinary tail
// can cover because other arcs share them. Other queries use the original unit, which is kept in
// the text just before the shortcut's tail.
struct ShortcutUnit {
  std::size_t index;  // Of the unit that it replaces.
  std::uint64_t unit;
};
// Chooses the shortcut units, and appends their tails and the original units to the skeleton's
// text. For each state, `units` holds the unit of an arc into it, and `words` its number of words.
std::vector<ShortcutUnit> add_shortcut_units(Skeleton& skeleton,
                                             const JobVector<std::uint64_t>& units,
                                             const WordCounts& words);

// Turns the chains of an automaton in canonical order into tails, in linear time. The result still
// needs share_tails().
Skeleton cut_tails(const detail::StateTable& states, const TailStates& tail_states);

// Stores equal tails once, and gives each tail its start. Until then, `skeleton.tails` has only
// their sizes, and the text has them all in order. Returns false if the text is too large for the
// format.
bool share_tails(Skeleton& skeleton);

}  // namespace minlex
