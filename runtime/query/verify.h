#pragma once

#include <algorithm>
#include <cassert>
#include <compare>
#include <cstdint>
#include <utility>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/query/shared_states.h"

// Checks of a whole automaton. Each is a depth-first search that stores facts only about the shared
// states (see SharedStates), so that together they need at most about twice the file's size in
// memory, whatever the words are.
namespace minlex {

// Checks that an automaton has no cycle and no dead state, and that its word count and ranks are
// right. One depth-first search computes each state's number of words and longest word from those
// of its targets, and follows each arc once.
template <Layout L>
class WordCounter {
 public:
  WordCounter(const L& layout, const SharedStates<L>& shared, const DictionaryInfo& stated)
      : layout_(layout),
        shared_(shared),
        stated_(stated),
        low_words_(shared.size()),
        high_words_(stated.words > UINT32_MAX ? shared.size() : 0),
        longest_words_(shared.size()),
        marks_(shared.size()) {}

  void run() {
    depth_first(
        layout_, [this](State state, Arc arc) { return enter(state, arc); },
        [this](State state, Arc /*arc*/) { leave(state); });
    assert(path_.size() == 1);
    if (path_.front().words != stated_.words) layout_.damaged("a wrong word count");
  }

 private:
  struct Facts {
    std::uint64_t words = 0;
    std::uint32_t longest_word = 0;
    std::uint32_t number = 0;  // The state's number in SharedStates, or kUnshared.
  };
  // The progress of a shared state. The last two mean that the state is finished.
  enum class Mark : std::uint8_t { kUnseen, kOnPath, kFinal, kNotFinal };

  Mark mark_for(State state) const {
    return layout_.is_final(state) ? Mark::kFinal : Mark::kNotFinal;
  }

  bool enter(State state, Arc arc) {
    if (stated_.has_ids && arc != kNoArc && layout_.rank(arc) != path_.back().words)
      layout_.damaged("a wrong rank");
    const std::uint32_t number = shared_.number_of(state);
    if (number != SharedStates<L>::kUnshared) {
      if (marks_[number] == Mark::kOnPath) layout_.damaged("a cycle");
      if (marks_[number] != Mark::kUnseen) {
        if (marks_[number] != mark_for(state)) layout_.damaged("two states share their arcs");
        const std::uint64_t high = high_words_.empty() ? 0 : high_words_[number];
        add_to_source({(high << 32U) | low_words_[number], longest_words_[number]});
        return false;
      }
      marks_[number] = Mark::kOnPath;
    }
    path_.push_back({layout_.is_final(state) ? 1U : 0U, 0, number});
    return true;
  }

  void leave(State state) {
    assert(path_.size() > 1);
    const Facts own = path_.back();
    path_.pop_back();
    if (own.words == 0) layout_.damaged("a path leads to no word");
    if (own.words > stated_.words) layout_.damaged("a wrong word count");
    if (own.longest_word > kMaxWordBytes) layout_.damaged("a word over the length limit");
    if (stated_.has_ids && own.words == kUncountable) layout_.damaged("too many words to count");
    add_to_source(own);
    if (own.number == SharedStates<L>::kUnshared) return;
    assert(marks_[own.number] == Mark::kOnPath);
    low_words_[own.number] = static_cast<std::uint32_t>(own.words);
    if (!high_words_.empty())
      high_words_[own.number] = static_cast<std::uint32_t>(own.words >> 32U);
    longest_words_[own.number] = static_cast<std::uint16_t>(own.longest_word);
    marks_[own.number] = mark_for(state);
  }

  void add_to_source(const Facts& target) {
    Facts& source = path_.back();
    source.words = add_counts(source.words, target.words);
    source.longest_word = std::max(source.longest_word, target.longest_word + 1);
  }

  const L& layout_;
  const SharedStates<L>& shared_;
  const DictionaryInfo& stated_;
  std::vector<Facts> path_{1};  // The first entry is a sentinel that receives the root's totals.
  // These are indexed by the numbers of the shared states. The high halves of the word counts are
  // stored only if the stated count needs them.
  std::vector<std::uint32_t> low_words_;
  std::vector<std::uint32_t> high_words_;
  std::vector<std::uint16_t> longest_words_;
  std::vector<Mark> marks_;
  static_assert(kMaxWordBytes <= UINT16_MAX);
};

// Checks that an acyclic automaton is minimal: no two states may agree in their arcs and in whether
// they accept. Two equal states both lead to each of their targets, so only states whose targets
// are all shared can be duplicates. A depth-first search collects those states, and sorting them by
// hash brings equal ones together. If they do not all fit in the memory allowed, the search is
// repeated, each time for another range of hash values.
template <Layout L>
class DuplicateFinder {
 public:
  DuplicateFinder(const L& layout, const SharedStates<L>& shared, const DictionaryInfo& stated)
      : layout_(layout),
        shared_(shared),
        most_entries_(((8 << 20) + (stated.bytes / 2)) / sizeof(Entry)) {}

  void run() {
    entries_.reserve(std::min(most_entries_, shared_.all_states()));
    for (std::uint64_t first = 0; first <= UINT32_MAX; first = end_) {
      end_ = std::uint64_t{UINT32_MAX} + 1;
      entries_.clear();
      std::vector<bool> seen(shared_.size());
      const auto enter = [&](State state, Arc /*arc*/) {
        if (const std::uint32_t number = shared_.number_of(state);
            number != SharedStates<L>::kUnshared) {
          if (seen[number]) return false;
          seen[number] = true;
        }
        collect(state, first);
        return true;
      };
      depth_first(layout_, enter, [](State, Arc) {});
      assert(end_ > first);
      compare();
    }
  }

 private:
  struct [[gnu::packed]] Entry {
    std::uint32_t hash;
    State state;
  };

  // Records `state` if it could be a duplicate and its hash lies in [first_hash, end_).
  void collect(State state, std::uint64_t first_hash) {
    std::uint64_t hash = layout_.is_final(state) ? 1 : 0;
    for (Arc arc = layout_.first_arc(state); arc != kNoArc; arc = layout_.next_arc(arc)) {
      if (!shared_.contains(layout_.target(arc))) return;
      hash =
          (hash + (layout_.key(layout_.target(arc)) << 9U) + (unsigned{layout_.label(arc)} << 1U)) *
          0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
    hash &= UINT32_MAX;
    if (hash < first_hash || hash >= end_) return;
    entries_.push_back({static_cast<std::uint32_t>(hash), state});
    if (entries_.size() < most_entries_) return;
    // The entries are full, so the upper third of the hashes is left to a later search.
    const auto cut = entries_.begin() + static_cast<std::ptrdiff_t>(entries_.size() / 3 * 2);
    std::ranges::nth_element(entries_, cut, {}, hash_of);
    end_ = cut->hash;
    if (end_ == first_hash) layout_.damaged("the automaton is not minimal");
    std::erase_if(entries_, [&](const Entry& entry) { return entry.hash >= end_; });
    assert(entries_.size() < most_entries_);
  }

  static std::uint32_t hash_of(const Entry& entry) { return entry.hash; }

  // Orders states by their arcs, so that even crafted hash collisions cost no more than a sort.
  std::strong_ordering order(State left, State right) const {
    Arc a = layout_.first_arc(left);
    Arc b = layout_.first_arc(right);
    for (; a != kNoArc && b != kNoArc; a = layout_.next_arc(a), b = layout_.next_arc(b)) {
      const auto by_arc = std::pair(layout_.label(a), layout_.key(layout_.target(a))) <=>
                          std::pair(layout_.label(b), layout_.key(layout_.target(b)));
      if (std::is_neq(by_arc)) return by_arc;
    }
    return std::pair(a != kNoArc, layout_.is_final(left)) <=>
           std::pair(b != kNoArc, layout_.is_final(right));
  }

  void compare() {
    std::ranges::sort(entries_, [&](const Entry& a, const Entry& b) {
      return a.hash != b.hash ? a.hash < b.hash : std::is_lt(order(a.state, b.state));
    });
    const auto are_equal = [&](const Entry& a, const Entry& b) {
      return a.hash == b.hash && std::is_eq(order(a.state, b.state));
    };
    if (std::ranges::adjacent_find(entries_, are_equal) != entries_.end())
      layout_.damaged("the automaton is not minimal");
  }

  const L& layout_;
  const SharedStates<L>& shared_;
  std::uint64_t most_entries_;
  std::uint64_t end_ = 0;  // The end of the range of hashes that the current search collects.
  std::vector<Entry> entries_;
};

// Checks that an automaton has a cycle and no dead state. It finds the strongly connected
// components with Tarjan's algorithm, in linear time. Each component must contain an accepting
// state or have an arc to another component.
template <Layout L>
void verify_cyclic(const L& layout, const SharedStates<L>& shared) {
  constexpr std::uint32_t kUnseen = 0;
  constexpr std::uint32_t kFinished = UINT32_MAX;
  struct Frame {
    std::uint32_t order;   // The state's preorder number, from 1.
    std::uint32_t lowest;  // Tarjan's low-link: the least order that it reaches in its component.
    bool is_live;
  };
  std::vector<Frame> path{{0, 0, false}};
  std::vector<std::uint32_t> orders(shared.size(), kUnseen);
  std::vector<bool> are_final(shared.size());
  std::vector<std::uint32_t> unfinished;
  std::uint32_t entered = 0;
  bool has_cycle = false;
  const auto enter = [&](State state, Arc /*arc*/) {
    const std::uint32_t number = shared.number_of(state);
    const bool is_shared = number != SharedStates<L>::kUnshared;
    if (is_shared && orders[number] != kUnseen) {
      if (are_final[number] != layout.is_final(state))
        layout.damaged("two states share their arcs");
      has_cycle = has_cycle || orders[number] != kFinished;
      path.back().is_live = path.back().is_live || orders[number] == kFinished;
      path.back().lowest = std::min(path.back().lowest, orders[number]);
      return false;
    }
    ++entered;
    path.push_back({entered, entered, layout.is_final(state)});
    if (is_shared) {
      orders[number] = entered;
      are_final[number] = layout.is_final(state);
      unfinished.push_back(number);
    }
    return true;
  };
  const auto leave = [&](State /*state*/, Arc /*arc*/) {
    const Frame own = path.back();
    path.pop_back();
    path.back().is_live = path.back().is_live || own.is_live;
    path.back().lowest = std::min(path.back().lowest, own.lowest);
    assert(own.lowest <= own.order);
    if (own.lowest != own.order) return;
    if (!own.is_live) layout.damaged("a path leads to no word");
    for (; !unfinished.empty() && orders[unfinished.back()] >= own.order; unfinished.pop_back())
      orders[unfinished.back()] = kFinished;
  };
  if (shared.all_states() >= kFinished) layout.damaged("too many states");
  depth_first(layout, enter, leave);
  assert(path.size() == 1 && unfinished.empty());
  if (!has_cycle) layout.damaged("a finite set is marked as infinite");
}

// Checks that a layout holds what its header states: either a minimal acyclic automaton with
// correct ranks, or an automaton with a cycle. The layout's verify_encoding() must have passed.
template <Layout L>
void verify_automaton(const L& layout, const DictionaryInfo& stated) {
  if (!stated.is_finite && (stated.words != kUncountable || stated.has_ids))
    layout.damaged("an infinite set is counted");
  if (layout.first_arc(layout.root()) == kNoArc && !layout.is_final(layout.root())) {
    if (stated.words != 0) layout.damaged("a wrong word count");
    if (stated.states != 0 || stated.transitions != 0) layout.damaged("a wrong state count");
    return;
  }
  const SharedStates shared(layout, stated);
  stated.is_finite ? WordCounter(layout, shared, stated).run() : verify_cyclic(layout, shared);
  if (shared.all_states() != stated.states) layout.damaged("a wrong state count");
  if (shared.all_transitions() != stated.transitions) layout.damaged("unreachable transitions");
  if (stated.is_finite) DuplicateFinder(layout, shared, stated).run();
}

}  // namespace minlex
