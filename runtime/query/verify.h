#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/layout.h"

namespace minlex {

// Checks that a layout holds a minimal acyclic automaton with the stated counts and true ranks.
// The layout's own encoding must have been verified first.
template <Layout L>
class AutomatonVerifier {
 public:
  AutomatonVerifier(const L& layout, const DictionaryInfo& stated)
      : layout_(layout), stated_(stated), numbers_(layout.key_limit(), kUnseen) {
    const std::size_t most_states = std::min<std::uint64_t>(stated.states, layout.key_limit());
    facts_.reserve(most_states);
    distinct_.resize(std::bit_ceil(most_states + (most_states / 2) + 1), kUnseen);
  }

  void run() {
    const State root = layout_.root();
    const bool is_empty = layout_.first_arc(root) == kNoArc && !layout_.is_final(root);
    if (!is_empty) visit_in_post_order(root);
    const std::uint64_t words = is_empty ? 0 : facts_.back().words;
    if (words != stated_.words) layout_.damaged("a wrong word count");
    if (facts_.size() != stated_.states) layout_.damaged("a wrong state count");
    if (transitions_ != stated_.transitions) layout_.damaged("unreachable transitions");
  }

 private:
  struct Facts {
    State state;
    std::uint64_t words;
    std::uint32_t longest_word;
    std::uint32_t hash;
  };

  static constexpr std::uint32_t kUnseen = UINT32_MAX;
  static constexpr std::uint32_t kOnPath = UINT32_MAX - 1;

  std::uint64_t signature(Arc arc) const {
    return (layout_.key(layout_.target(arc)) << 8U) | layout_.label(arc);
  }

  bool are_equal(State left, State right) const {
    Arc a = layout_.first_arc(left);
    Arc b = layout_.first_arc(right);
    while (a != kNoArc && b != kNoArc && signature(a) == signature(b)) {
      a = layout_.next_arc(a);
      b = layout_.next_arc(b);
    }
    return a == kNoArc && b == kNoArc && layout_.is_final(left) == layout_.is_final(right);
  }

  void visit_in_post_order(State root) {
    struct Frame {
      State state;
      Arc next;
    };
    std::vector<Frame> path;
    const auto enter = [&](State state) {
      std::uint32_t& number = numbers_[layout_.key(state)];
      if (number == kOnPath) layout_.damaged("a cycle");
      if (number != kUnseen) return;
      number = kOnPath;
      path.push_back({state, layout_.first_arc(state)});
    };
    for (enter(root); !path.empty();) {
      if (const Arc arc = path.back().next; arc != kNoArc) {
        path.back().next = layout_.next_arc(arc);
        enter(layout_.target(arc));
      } else {
        check_state(path.back().state);
        path.pop_back();
      }
    }
  }

  void check_state(State state) {
    Facts own{state, layout_.is_final(state) ? 1U : 0U, 0, 0};
    std::uint64_t hash = own.words;
    for (Arc arc = layout_.first_arc(state); arc != kNoArc; arc = layout_.next_arc(arc)) {
      const Facts& child = facts_[numbers_[layout_.key(layout_.target(arc))]];
      if (stated_.has_ids && layout_.rank(arc) != own.words) layout_.damaged("a wrong rank");
      own.words = add_counts(own.words, child.words);
      if (stated_.has_ids && own.words == kUncountable) layout_.damaged("too many words to count");
      own.longest_word = std::max(own.longest_word, child.longest_word + 1);
      hash = (hash + signature(arc)) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
      ++transitions_;
    }
    own.hash = static_cast<std::uint32_t>(hash);
    if (own.words == 0) layout_.damaged("a path leads to no word");
    if (own.longest_word > kMaxWordBytes) layout_.damaged("a word over the length limit");
    add_distinct(own);
  }

  void add_distinct(const Facts& own) {
    const std::size_t mask = distinct_.size() - 1;
    std::size_t slot = own.hash & mask;
    for (; distinct_[slot] != kUnseen; slot = (slot + 1) & mask) {
      const Facts& other = facts_[distinct_[slot]];
      if (other.hash == own.hash && are_equal(other.state, own.state)) {
        layout_.damaged("the automaton is not minimal");
      }
    }
    // This also keeps a slot empty, for the search above to end at.
    if (facts_.size() == stated_.states) layout_.damaged("a wrong state count");
    if (facts_.size() == kOnPath) layout_.damaged("too many states");
    distinct_[slot] = numbers_[layout_.key(own.state)] = static_cast<std::uint32_t>(facts_.size());
    facts_.push_back(own);
  }

  const L& layout_;
  const DictionaryInfo& stated_;
  std::vector<std::uint32_t> numbers_;  // By key: the index into facts_.
  std::vector<Facts> facts_;
  std::vector<std::uint32_t> distinct_;  // A hash table of indexes into facts_.
  std::uint64_t transitions_ = 0;
};

}  // namespace minlex
