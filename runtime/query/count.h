#pragma once

#include <cassert>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "minlex/budget.h"
#include "minlex/limits.h"
#include "runtime/format/faults.h"
#include "runtime/internal/layout.h"

namespace minlex {

// Returns the number of words that `state` accepts. This is a depth-first search that memoizes the
// counts of states, so its time is linear in the arcs below `state`, however many words they spell.
// Only states that were costly to count are memoized, because recounting the others is faster.
// Throws if the words are uncountable or `budget` runs out.
template <Layout L>
std::uint64_t count_by_walking(const L& layout, State state, Budget& budget) {
  constexpr std::uint64_t kStepsWorthRemembering = 64;
  struct Frame {
    std::uint64_t key;
    Arc next;
    std::uint64_t words_before;
    std::uint64_t steps_before;
  };
  std::unordered_map<std::uint64_t, std::uint64_t> remembered;
  std::uint64_t words = layout.is_final(state) ? 1 : 0;
  std::uint64_t steps = 0;
  std::vector<Frame> path{{layout.key(state), layout.first_arc(state), 0, 0}};
  while (!path.empty()) {
    Frame& frame = path.back();
    if (frame.next == kNoArc) {
      assert(steps >= frame.steps_before && words >= frame.words_before);
      if (steps - frame.steps_before >= kStepsWorthRemembering) {
        remembered.emplace(frame.key, words - frame.words_before);
        // A memoized state is cheap from now on, so its steps do not count for its ancestors.
        steps = frame.steps_before;
      }
      path.pop_back();
      continue;
    }
    state = layout.target(frame.next);
    frame.next = layout.next_arc(frame.next);
    ++steps;
    budget.spend(1);
    if (const auto known = remembered.find(layout.key(state)); known != remembered.end()) {
      words = add_counts(words, known->second);
      if (words == kUncountable) throw_uncountable();
      continue;
    }
    if (path.size() > kMaxWordBytes) {
      if (!layout.is_finite()) throw_uncountable();
      layout.damaged("a cycle, or a word over the length limit");
    }
    path.push_back({layout.key(state), layout.first_arc(state), words, steps});
    words = add_counts(words, layout.is_final(state) ? 1 : 0);
  }
  if (words == kUncountable) throw_uncountable();
  return words;
}

// Returns the number of words that `state` accepts, in a file with ranks. Following the last arc of
// each state leads to the last word, and the count is that word's rank plus one.
template <Layout L>
std::uint64_t count_by_ranks(const L& layout, State state, Budget& budget) {
  assert(layout.has_ranks());
  std::uint64_t before_last = 0;
  for (std::size_t depth = 0; depth <= kMaxWordBytes; ++depth) {
    Arc last = layout.first_arc(state);
    if (last == kNoArc) return before_last + (layout.is_final(state) ? 1 : 0);
    for (Arc arc = last; arc != kNoArc; arc = layout.next_arc(arc)) {
      last = arc;
      budget.spend(1);
    }
    before_last += layout.rank(last);
    state = layout.target(last);
  }
  layout.damaged("a cycle, or a word over the length limit");
}

}  // namespace minlex
