#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "minlex/detail/dead_pairs.h"
#include "minlex/detail/liveness.h"
#include "minlex/dictionary.h"
#include "minlex/graph.h"
#include "minlex/matcher.h"

namespace minlex {

// Lists, in byte order, the words of a graph that a matcher accepts.
//
// This is a depth-first search of the product of the two automata. It keeps the current path and,
// for each state on the path, the next arc still to be taken, so it never recurses and can stop
// after any word. It abandons a branch as soon as the matcher can no longer match. Each arc that it
// follows costs one step of each automaton. With a CachingMatcher, it also skips pairs of states
// that are known to lead to no match: see DeadPairs and Liveness.
template <Graph G, Matcher M>
class Traversal {
 public:
  // Considers only the words that start with `prefix` and do not sort before `from`. The graph must
  // outlive the traversal.
  Traversal(const G& graph, M matcher, std::string_view prefix, std::string_view from)
      : graph_(graph), matcher_(std::move(matcher)) {
    from = std::max(from, prefix);
    grow(std::min(from.size(), kMaxWordBytes) + kInitialDepth);
    if (from.starts_with(prefix)) seek(from, prefix.size());
  }

  // Returns the next word as a view that is valid until the next call. After the last word, returns
  // a view whose data() is null. Once it has thrown, the traversal cannot go on.
  std::string_view next() {
    if (const Phase before = std::exchange(phase_, Phase::kSearching); before != Phase::kPaused)
        [[unlikely]] {
      if (before == Phase::kSearching)
        throw Error(ErrorCode::kInvalidArgument, "the listing has failed; start another");
      phase_ = Phase::kPaused;
      return {word_.data(), current_.depth};
    }
    // The loop works on local copies, because a store to `word_` could alias any member.
    HeldGraph graph = graph_;
    Branch at = current_;
    std::size_t pending = pending_;
    for (;;) {
      if (at.arc == kNoArc) {
        if (pending == 0) break;
        at = branches_[--pending];
        if constexpr (CachingMatcher<M>) dead_.return_to(at.depth);
      }
      if constexpr (CachingMatcher<M>) make_room(at.match, pending);
      if (at.depth == word_.size()) [[unlikely]]
        deepen();
      const std::uint8_t label = graph.label(at.arc);
      const State state = graph.target(at.arc);
      const bool is_final = graph.is_final(state);
      const Branch sibling{graph.next_arc(at.arc), at.depth, at.match};
      at = {graph.first_arc(state), at.depth + 1, matcher_.step(at.match, label)};
      assert(pending <= sibling.depth);
      if (sibling.arc != kNoArc) branches_[pending++] = sibling;
      word_[sibling.depth] = static_cast<char>(label);
      note_progress(at, is_final);
      if (!matcher_.can_match(at.match)) {
        at.arc = kNoArc;
        continue;
      }
      // If dead ends were allowed, a crafted file could hide exponentially many paths between two
      // words.
      if (!is_final && at.arc == kNoArc) [[unlikely]]
        report_damage("a path leads to no word");
      const bool is_match = is_final && matcher_.accepts(at.match);
      if constexpr (CachingMatcher<M>) skip_if_dead(at, state, is_match);
      if (is_match) {
        current_ = at;
        pending_ = pending;
        phase_ = Phase::kPaused;
        return {word_.data(), at.depth};
      }
    }
    current_.arc = kNoArc;
    pending_ = 0;
    phase_ = Phase::kPaused;
    return {};
  }

  // Returns a string up to which every match has been returned, even if next() has since thrown.
  std::string_view searched_through() const noexcept { return {word_.data(), searched_depth_}; }

 private:
  // A small graph, such as a file layout, is held by value so that it can stay in registers.
  using HeldGraph =
      std::conditional_t<std::is_trivially_copyable_v<G> && sizeof(G) <= 256, const G, const G&>;

  // A search that is left by an exception stays kSearching.
  enum class Phase : std::uint8_t { kPaused, kOnFirstWord, kSearching };

  // An arc still to be taken, with the length of the path before it and the matcher's state there.
  struct Branch {
    Arc arc = kNoArc;
    std::size_t depth = 0;
    [[no_unique_address]] typename M::State match{};
  };

  static constexpr std::size_t kInitialDepth = 32;
  // The depth from which the search consults Liveness. Few words are this long, so in practice only
  // a search that goes round a cycle pays for the test.
  static constexpr std::size_t kCirclingDepth = 64;

  // Follows `from` as far as possible. At each depth from `floor` on, saves the first arc with a
  // larger label as a pending branch for next().
  void seek(std::string_view from, std::size_t floor) {
    State state = graph_.root();
    auto match = matcher_.start();
    for (std::size_t depth = 0; depth < from.size(); ++depth) {
      if (depth == kMaxWordBytes) return;
      const auto label = static_cast<std::uint8_t>(from[depth]);
      if (depth >= floor) {
        Arc larger = graph_.first_arc(state);
        while (larger != kNoArc && graph_.label(larger) <= label) larger = graph_.next_arc(larger);
        if (larger != kNoArc) branches_[pending_++] = {larger, depth, match};
      }
      const Arc arc = graph_.find_arc(state, label);
      if constexpr (CachingMatcher<M>) make_room(match, pending_);
      match = matcher_.step(match, label);
      if (arc == kNoArc || !matcher_.can_match(match)) return;
      state = graph_.target(arc);
      word_[depth] = from[depth];
    }
    current_ = {graph_.first_arc(state), from.size(), match};
    if (graph_.is_final(state) && matcher_.accepts(match)) phase_ = Phase::kOnFirstWord;
  }

  // If the matcher's cache is full, lets it drop all states except `match` and those of the pending
  // branches. That renumbers the states, so everything known about pairs is discarded.
  void make_room(typename M::State& match, std::size_t pending) {
    if (!matcher_.is_full()) [[likely]]
      return;
    typename M::State renumbered = match;
    std::vector kept{&renumbered};
    for (std::size_t i = 0; i < pending; ++i) kept.push_back(&branches_[i].match);
    matcher_.forget(kept);
    match = renumbered;
    dead_ = {};
    liveness_ = {};
  }

  // Prunes the branch if no match can lie below it.
  void skip_if_dead(Branch& at, State state, bool is_match) {
    dead_.count_step();
    if (is_match) dead_.found_word();
    if (at.arc != kNoArc && !dead_.enter(detail::key_in(graph_, state), at.match, at.depth))
      at.arc = kNoArc;
    if (at.depth >= kCirclingDepth && at.arc != kNoArc && !detail::is_known_finite(graph_) &&
        !liveness_.leads_to_word(graph_, matcher_, state, at.match)) [[unlikely]] {
      at.arc = kNoArc;
    }
  }

  // Updates searched_through(). A path that may be a match does not count as searched yet, because
  // it has not been returned.
  void note_progress(const Branch& at, bool is_final) {
    if constexpr (!std::is_empty_v<typename M::State>)
      searched_depth_ = is_final && matcher_.can_match(at.match) ? at.depth - 1 : at.depth;
  }

  // Makes room for a longer path, or throws if the path has reached the length limit.
  [[gnu::noinline]] void deepen() {
    if (word_.size() == kMaxWordBytes) {
      if (detail::is_known_finite(graph_))
        report_damage("a cycle, or a word over the length limit");
      throw Error(
          ErrorCode::kUnsupported,
          "the dictionary is infinite, and byte order has no next word here of up to 65,535 bytes; "
          "grep for a bounded length, such as .{0,9}");
    }
    grow(2 * word_.size());
  }

  // Throws if the graph has damaged(). A graph without that function is allowed dead ends.
  void report_damage([[maybe_unused]] const char* fault) const {
    if constexpr (requires { graph_.damaged(fault); }) graph_.damaged(fault);
  }

  // A path has at most one pending branch at each depth, so both arrays get the same size.
  void grow(std::size_t depth) {
    word_.resize(std::min(depth, kMaxWordBytes));
    branches_.resize(word_.size());
  }

  HeldGraph graph_;
  M matcher_;
  std::string word_;
  std::vector<Branch> branches_;
  std::size_t pending_ = 0;  // How many of `branches_` are in use, as a stack.
  std::size_t searched_depth_ = 0;
  Branch current_;
  Phase phase_ = Phase::kPaused;
  [[no_unique_address]] std::conditional_t<CachingMatcher<M>, detail::DeadPairs, std::monostate>
      dead_;
  [[no_unique_address]] std::conditional_t<CachingMatcher<M>, detail::Liveness, std::monostate>
      liveness_;
};

namespace detail {

// Adapts a Traversal of a dictionary's automaton to be the source of a WordRange.
template <Graph G, Matcher M>
class TraversalSource final : public WordSource {
 public:
  TraversalSource(const Dictionary& dictionary, const G& graph, M matcher, std::string_view prefix,
                  std::string_view from)
      : dictionary_(dictionary),
        traversal_(graph, std::move(matcher), prefix, from),
        words_left_(dictionary.size()) {}

  std::string_view next() override {
    const std::string_view word = traversal_.next();
    if (word.data() != nullptr && words_left_-- == 0) [[unlikely]]
      DictionaryGraph(dictionary_).damaged("more words than the header states");
    return word;
  }

  std::string_view searched_through() const noexcept override {
    return traversal_.searched_through();
  }

 private:
  Dictionary dictionary_;  // Keeps the file open.
  Traversal<G, M> traversal_;
  std::uint64_t words_left_;
};

}  // namespace detail

// Lists, in byte order, the words of `dictionary` that `matcher` accepts, that start with `prefix`
// and that do not sort before `from`. To bound the work, have the matcher's step() spend from a
// Budget.
template <Matcher M>
WordRange words_matching(const Dictionary& dictionary, M matcher, std::string_view prefix = {},
                         std::string_view from = {}) {
  return WordRange(std::make_unique<detail::TraversalSource<DictionaryGraph, M>>(
      dictionary, DictionaryGraph(dictionary), std::move(matcher), prefix, from));
}

}  // namespace minlex
