#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "minlex/error.h"
#include "minlex/limits.h"
#include "runtime/layouts/layout.h"
#include "runtime/query/barren.h"
#include "runtime/query/liveness.h"
#include "runtime/query/matchers.h"

namespace minlex {

// Lists, in byte order, the words of a layout that a matcher accepts. Every search is this one
// depth-first walk. It holds one path and never recurses.
template <Layout L, Matcher M>
class Traversal {
 public:
  // Only words that start with `prefix` and are not below `from` are considered.
  Traversal(const L& layout, M matcher, std::string_view prefix, std::string_view from)
      : layout_(layout), matcher_(std::move(matcher)) {
    from = std::max(from, prefix);
    grow(std::min(from.size(), kMaxWordBytes) + kInitialDepth);
    if (from.starts_with(prefix)) seek(from, prefix.size());
  }

  // The next word, valid until the next call; a view whose data() is null after the last.
  std::string_view next() {
    if (starts_on_word_) [[unlikely]] {
      starts_on_word_ = false;
      return {word_.data(), current_.depth};
    }
    // Locals, because a store to the word could alias any member.
    const L layout = layout_;
    Branch at = current_;
    std::size_t pending = pending_;
    for (;;) {
      if (at.arc == kNoArc) {
        if (pending == 0) break;
        at = branches_[--pending];
        if constexpr (CachingMatcher<M>) barren_.return_to(at.depth);
      }
      if constexpr (CachingMatcher<M>) make_room(at.match, pending);
      if (at.depth == word_.size()) [[unlikely]]
        deepen();
      const std::uint8_t label = layout.label(at.arc);
      const State state = layout.target(at.arc);
      const bool is_final = layout.is_final(state);
      const Branch sibling{layout.next_arc(at.arc), at.depth, at.match};
      at = {layout.first_arc(state), at.depth + 1, matcher_.step(at.match, label)};
      if (sibling.arc != kNoArc) branches_[pending++] = sibling;
      word_[sibling.depth] = static_cast<char>(label);
      note_progress(at, is_final);
      if (!matcher_.can_match(at.match)) {
        at.arc = kNoArc;
        continue;
      }
      // Without this, a crafted file could hide exponentially many paths between two words.
      if (!is_final && at.arc == kNoArc) [[unlikely]]
        layout_.damaged("a path leads to no word");
      const bool is_match = is_final && matcher_.accepts(at.match);
      if constexpr (CachingMatcher<M>) skip_if_barren(at, state, is_match);
      if (is_match) {
        current_ = at;
        pending_ = pending;
        return {word_.data(), at.depth};
      }
    }
    current_.arc = kNoArc;
    pending_ = 0;
    return {};
  }

  // Every match up to this string has been returned, even if next() has since thrown.
  std::string_view searched_through() const noexcept { return {word_.data(), searched_depth_}; }

 private:
  // An arc still to be taken, with the length and the matcher's state of the path before it.
  struct Branch {
    Arc arc = kNoArc;
    std::size_t depth = 0;
    [[no_unique_address]] typename M::State match{};
  };

  static constexpr std::size_t kInitialDepth = 32;
  // Deeper than listed words usually go, so that only a walk on a cycle pays for Liveness.
  static constexpr std::size_t kCirclingDepth = 64;

  // Walks `from`, leaving the larger branches at depth `floor` and below it for next().
  void seek(std::string_view from, std::size_t floor) {
    State state = layout_.root();
    auto match = matcher_.start();
    for (std::size_t depth = 0; depth < from.size(); ++depth) {
      if (depth == kMaxWordBytes) return;
      const auto label = static_cast<std::uint8_t>(from[depth]);
      if (depth >= floor) {
        Arc larger = layout_.first_arc(state);
        while (larger != kNoArc && layout_.label(larger) <= label)
          larger = layout_.next_arc(larger);
        if (larger != kNoArc) branches_[pending_++] = {larger, depth, match};
      }
      const Arc arc = layout_.find_arc(state, label);
      if constexpr (CachingMatcher<M>) make_room(match, pending_);
      match = matcher_.step(match, label);
      if (arc == kNoArc || !matcher_.can_match(match)) return;
      state = layout_.target(arc);
      word_[depth] = from[depth];
    }
    current_ = {layout_.first_arc(state), from.size(), match};
    starts_on_word_ = layout_.is_final(state) && matcher_.accepts(match);
  }

  void make_room(typename M::State& match, std::size_t pending) {
    if (!matcher_.is_full()) [[likely]]
      return;
    typename M::State renumbered = match;
    std::vector kept{&renumbered};
    for (std::size_t i = 0; i < pending; ++i) kept.push_back(&branches_[i].match);
    matcher_.forget(kept);
    match = renumbered;
    barren_ = {};
    liveness_ = {};
  }

  void skip_if_barren(Branch& at, State state, bool is_match) {
    barren_.count_step();
    if (is_match) barren_.found_word();
    if (at.arc != kNoArc && !barren_.enter(layout_.key(state), at.match, at.depth)) at.arc = kNoArc;
    if (at.depth >= kCirclingDepth && at.arc != kNoArc && !layout_.is_finite() &&
        !liveness_.leads_to_word(layout_, matcher_, state, at.match)) [[unlikely]] {
      at.arc = kNoArc;
    }
  }

  // A path that may be a match is not done with until it has been returned.
  void note_progress(const Branch& at, bool is_final) {
    if constexpr (!std::is_empty_v<typename M::State>)
      searched_depth_ = is_final && matcher_.can_match(at.match) ? at.depth - 1 : at.depth;
  }

  [[gnu::noinline]] void deepen() {
    if (word_.size() == kMaxWordBytes && !layout_.is_finite()) {
      throw Error(
          ErrorCode::kUnsupported,
          "the dictionary is infinite, and byte order has no next word here of up to 65,535 bytes; "
          "grep for a bounded length, such as .{0,9}");
    }
    if (word_.size() == kMaxWordBytes) layout_.damaged("a cycle, or a word over the length limit");
    grow(2 * word_.size());
  }

  // A path has at most one pending branch at each depth.
  void grow(std::size_t depth) {
    word_.resize(std::min(depth, kMaxWordBytes));
    branches_.resize(word_.size());
  }

  L layout_;
  M matcher_;
  std::string word_;
  std::vector<Branch> branches_;
  std::size_t pending_ = 0;
  std::size_t searched_depth_ = 0;
  Branch current_;
  bool starts_on_word_ = false;
  [[no_unique_address]] std::conditional_t<CachingMatcher<M>, BarrenPairs, std::monostate> barren_;
  [[no_unique_address]] std::conditional_t<CachingMatcher<M>, Liveness, std::monostate> liveness_;
};

}  // namespace minlex
