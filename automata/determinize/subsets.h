#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automata/core/closure.h"
#include "automata/core/sequence_table.h"

namespace minlex::automata {

// Runs the subset construction one subset at a time, so that the caller can stop early. Subsets are
// numbered in the order of their discovery, and the initial subset is 0, so expanding them in order
// is a breadth-first search. Expanding a subset gathers the arcs of its states, groups them by
// symbol, and looks up the ε-closure of each group's targets in a hash table.
class Subsets {
 public:
  explicit Subsets(const Nfa& nfa, const Limits& limits);

  State size() const noexcept { return table_.size(); }
  std::span<const State> operator[](State subset) const noexcept { return table_[subset]; }

  // Appends the subset's arcs to `arcs` in order of symbol, and numbers the targets that are new.
  // `other_bytes` is the memory that the caller holds, which counts towards the limit.
  void expand(State subset, std::vector<Arc>& arcs, std::size_t other_bytes);

 private:
  // Replaces `states`, which must be sorted and distinct, with their ε-closure. Returns the number
  // of that subset, which is added if it is new.
  State number_of(std::vector<State>& states);
  void collect_moves(State subset);

  Nfa nfa_;
  Limits limits_;
  bool has_epsilon_;
  Closure closure_;
  SequenceTable table_;
  // For each state, the number of the subset that holds only that state, or kNone. Such subsets
  // bypass the hash table.
  std::vector<State> singletons_;

  // Scratch space for expand(). A move is an arc with its symbol in the high 32 bits and its target
  // in the low 32 bits.
  std::vector<std::uint64_t> moves_;
  std::vector<std::uint64_t> grouped_moves_;
  std::vector<std::uint32_t> counts_;
  std::vector<State> targets_;
  std::vector<State> last_targets_;
};

}  // namespace minlex::automata
