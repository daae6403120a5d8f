#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automata/core/closure.h"
#include "automata/core/sequence_table.h"

namespace minlex::automata {

// The subset construction, one subset at a time. Subsets are numbered as they are met, from the
// initial one, so expanding them in order searches breadth first.
class Subsets {
 public:
  explicit Subsets(const Nfa& nfa, const Limits& limits);

  State size() const noexcept { return table_.size(); }
  std::span<const State> operator[](State subset) const noexcept { return table_[subset]; }

  // Appends the subset's arcs. `other_bytes` is what the caller holds, towards the limit.
  void expand(State subset, std::vector<Arc>& arcs, std::size_t other_bytes);

 private:
  State number_of(std::vector<State>& states);
  void collect_moves(State subset);

  Nfa nfa_;
  Limits limits_;
  bool has_epsilon_;
  Closure closure_;
  SequenceTable table_;
  std::vector<State> singletons_;  // By state: the subset of it alone.

  std::vector<std::uint64_t> moves_;  // Each is a symbol above a target.
  std::vector<std::uint64_t> grouped_moves_;
  std::vector<std::uint32_t> counts_;
  std::vector<State> targets_;
  std::vector<State> last_targets_;
};

}  // namespace minlex::automata
