#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "minlex/error.h"
#include "minlex/graph.h"
#include "minlex/matcher.h"

namespace minlex::detail {

// Not public API. A pair of a graph's state and a matcher's is live if some match lies below it. In
// a graph with cycles, a search could circle forever among pairs that are not. This decides it by a
// depth-first search of the product automaton, which closes strongly connected components as
// Tarjan's algorithm does. All the questions together search each pair once.
class Liveness {
 public:
  template <Graph G, CachingMatcher M>
  bool leads_to_word(const G& graph, M& matcher, State state, std::uint32_t match) {
    bool is_live = enter(graph, matcher, state, match);
    while (!is_live && !path_.empty()) {
      Frame& frame = path_.back();
      if (frame.next == kNoArc) {
        leave();
        continue;
      }
      const Arc arc = frame.next;
      frame.next = graph.next_arc(arc);
      const std::uint32_t next = matcher.step(frame.match, graph.label(arc));
      is_live = matcher.can_match(next) && enter(graph, matcher, graph.target(arc), next);
    }
    // Each undecided pair reaches the path, and so the word.
    for (std::uint32_t* verdict : undecided_) *verdict = kLive;
    undecided_.clear();
    path_.clear();
    return is_live;
  }

 private:
  static constexpr std::size_t kMostPairs = 1'000'000;
  // Any other verdict is an index into `undecided_`.
  static constexpr std::uint32_t kLive = UINT32_MAX - 1;
  static constexpr std::uint32_t kDead = UINT32_MAX;
  using Pair = std::pair<std::uint64_t, std::uint32_t>;
  struct PairHash {
    std::size_t operator()(const Pair& pair) const noexcept {
      return (pair.first * 0x9E3779B97F4A7C15U) + pair.second;
    }
  };
  struct Frame {
    Arc next;
    std::uint32_t match;
    std::uint32_t index;
    std::uint32_t lowest;  // The earliest undecided pair that it is known to reach.
  };

  // True if the pair is known to be live.
  template <Graph G, CachingMatcher M>
  bool enter(const G& graph, const M& matcher, State state, std::uint32_t match) {
    if (graph.is_final(state) && matcher.accepts(match)) return true;
    if (verdicts_.size() == kMostPairs) {
      throw Error(ErrorCode::kLimit,
                  "the search meets over a million states on cycles; simplify the pattern");
    }
    const auto index = static_cast<std::uint32_t>(undecided_.size());
    const auto [entry, is_new] = verdicts_.try_emplace({key_in(graph, state), match}, index);
    if (is_new) {
      undecided_.push_back(&entry->second);
      path_.push_back({graph.first_arc(state), match, index, index});
    } else if (!path_.empty()) {
      path_.back().lowest = std::min(path_.back().lowest, entry->second);
    }
    return entry->second == kLive;
  }

  // As in Tarjan's algorithm: a pair that reaches nothing earlier closes its component.
  void leave() {
    const Frame frame = path_.back();
    path_.pop_back();
    if (frame.lowest < frame.index) {
      path_.back().lowest = std::min(path_.back().lowest, frame.lowest);
      return;
    }
    for (; undecided_.size() > frame.index; undecided_.pop_back()) *undecided_.back() = kDead;
  }

  std::unordered_map<Pair, std::uint32_t, PairHash> verdicts_;
  std::vector<std::uint32_t*> undecided_;
  std::vector<Frame> path_;
};

}  // namespace minlex::detail
