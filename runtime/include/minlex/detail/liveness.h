#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "minlex/error.h"
#include "minlex/graph.h"
#include "minlex/matcher.h"

namespace minlex::detail {

// Not public API. Decides whether a pair of a graph state and a matcher state is live, which means
// that a match can be reached from it. In a graph with cycles, a search could otherwise circle
// forever among dead pairs. The test is a depth-first search of the product automaton that closes
// strongly connected components as Tarjan's algorithm does: a component that closes before a match
// is found is dead. Verdicts are kept, so all calls together search each pair once.
class Liveness {
 public:
  // Returns whether the pair is live. Throws kLimit if over a million pairs must be remembered.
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
    // Pairs are left undecided only if a match was found. Each of them reaches a pair on the path,
    // and therefore the match.
    for (std::uint32_t* verdict : undecided_) *verdict = kLive;
    undecided_.clear();
    path_.clear();
    return is_live;
  }

 private:
  static constexpr std::size_t kMostPairs = 1'000'000;
  // A verdict is kLive, kDead, or the pair's index in `undecided_`.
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
    std::uint32_t index;   // The pair's index in `undecided_`.
    std::uint32_t lowest;  // Tarjan's low-link: the lowest index that the pair is known to reach.
  };

  // Returns true if the pair is known to be live. A new pair is pushed onto the path.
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

  // Pops a pair whose arcs are exhausted. If it reaches no earlier undecided pair, it is the root
  // of a component, and the whole component is dead.
  void leave() {
    const Frame frame = path_.back();
    assert(frame.index < undecided_.size());
    path_.pop_back();
    if (frame.lowest < frame.index) {
      assert(!path_.empty());  // The first pair of a path has index 0.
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
