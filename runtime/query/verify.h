#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "minlex/dictionary.h"
#include "runtime/query/state_numbers.h"

namespace minlex {

// Checks that a layout holds a minimal acyclic automaton with the stated counts and true ranks.
// The layout's own encoding must have been verified first.
template <Layout L>
class AutomatonVerifier {
 public:
  AutomatonVerifier(const L& layout, const DictionaryInfo& stated)
      : layout_(layout), stated_(stated) {
    facts_.reserve(std::min(stated.states, stated.bytes));
  }

  void run() {
    const State root = layout_.root();
    const bool is_empty = layout_.first_arc(root) == kNoArc && !layout_.is_final(root);
    if (!is_empty) visit_in_post_order(root);
    const std::uint64_t words = is_empty ? 0 : facts_.back().words;
    if (words != stated_.words) layout_.damaged("a wrong word count");
    if (facts_.size() != stated_.states) layout_.damaged("a wrong state count");
    if (transitions_ != stated_.transitions) layout_.damaged("unreachable transitions");
    check_distinct();
  }

 private:
  struct Facts {
    State state;
    std::uint64_t words;
    std::uint32_t longest_word;
    std::uint32_t hash;
  };

  static constexpr std::uint32_t kUnseen = StateNumbers<L>::kNone;
  static constexpr std::uint32_t kOnPath = UINT32_MAX - 1;

  std::pair<std::uint64_t, std::uint8_t> signature(Arc arc) const {
    return {layout_.key(layout_.target(arc)), layout_.label(arc)};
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
    StateNumbers<L> numbers(layout_);  // Into `facts_`.
    const auto enter = [&](State state) {
      std::uint32_t& number = numbers[state];
      if (number == kOnPath) layout_.damaged("a cycle");
      if (number != kUnseen) return;
      number = kOnPath;
      if (facts_.size() + path.size() == stated_.states) layout_.damaged("a wrong state count");
      if (facts_.size() + path.size() == kOnPath) layout_.damaged("too many states");
      layout_.verify_state(state);
      path.push_back({state, layout_.first_arc(state)});
    };
    for (enter(root); !path.empty();) {
      if (const Arc arc = path.back().next; arc != kNoArc) {
        path.back().next = layout_.next_arc(arc);
        enter(layout_.target(arc));
      } else {
        check_state(path.back().state, numbers);
        path.pop_back();
      }
    }
  }

  void check_state(State state, StateNumbers<L>& numbers) {
    Facts own{state, layout_.is_final(state) ? 1U : 0U, 0, 0};
    std::uint64_t hash = own.words;
    for (Arc arc = layout_.first_arc(state); arc != kNoArc; arc = layout_.next_arc(arc)) {
      const std::uint64_t number = numbers[layout_.target(arc)];
      const Facts& child = facts_[number];
      if (stated_.has_ids && layout_.rank(arc) != own.words) layout_.damaged("a wrong rank");
      own.words = add_counts(own.words, child.words);
      if (stated_.has_ids && own.words == kUncountable) layout_.damaged("too many words to count");
      own.longest_word = std::max(own.longest_word, child.longest_word + 1);
      hash = (hash + ((number << 9U) | (unsigned{layout_.label(arc)} << 1U))) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
      ++transitions_;
    }
    own.hash = static_cast<std::uint32_t>(hash);
    if (own.words == 0) layout_.damaged("a path leads to no word");
    if (own.longest_word > kMaxWordBytes) layout_.damaged("a word over the length limit");
    numbers[state] = static_cast<std::uint32_t>(facts_.size());
    facts_.push_back(own);
  }

  void check_distinct() const {
    // A hash table of indexes into `facts_`.
    std::vector<std::uint32_t> table(std::bit_ceil(facts_.size() + (facts_.size() / 2) + 1),
                                     kUnseen);
    for (std::uint32_t index = 0; index < facts_.size(); ++index) {
      const Facts& own = facts_[index];
      std::size_t slot = own.hash & (table.size() - 1);
      for (; table[slot] != kUnseen; slot = (slot + 1) & (table.size() - 1)) {
        const Facts& other = facts_[table[slot]];
        if (other.hash == own.hash && are_equal(other.state, own.state)) {
          layout_.damaged("the automaton is not minimal");
        }
      }
      table[slot] = index;
    }
  }

  const L& layout_;
  const DictionaryInfo& stated_;
  std::vector<Facts> facts_;
  std::uint64_t transitions_ = 0;
};

}  // namespace minlex
