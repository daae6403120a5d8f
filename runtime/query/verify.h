#pragma once

#include <algorithm>
#include <cstdint>
#include <unordered_set>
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
      : layout_(layout),
        stated_(stated),
        numbers_(layout.key_limit(), kUnseen),
        distinct_(0, Hash{&layout}, Equal{&layout}) {}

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
    std::uint64_t words;
    std::size_t longest_word;
  };
  struct Hash {
    const L* layout;
    std::size_t operator()(State state) const {
      std::uint64_t hash = layout->is_final(state) ? 1 : 0;
      for (Arc arc = layout->first_arc(state); arc != kNoArc; arc = layout->next_arc(arc)) {
        hash = (hash + signature(*layout, arc)) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32U;
      }
      return hash;
    }
  };
  struct Equal {
    const L* layout;
    bool operator()(State left, State right) const {
      Arc a = layout->first_arc(left);
      Arc b = layout->first_arc(right);
      while (a != kNoArc && b != kNoArc && signature(*layout, a) == signature(*layout, b)) {
        a = layout->next_arc(a);
        b = layout->next_arc(b);
      }
      return a == kNoArc && b == kNoArc && layout->is_final(left) == layout->is_final(right);
    }
  };

  static constexpr std::uint32_t kUnseen = UINT32_MAX;
  static constexpr std::uint32_t kOnPath = UINT32_MAX - 1;

  static std::uint64_t signature(const L& layout, Arc arc) {
    return (layout.key(layout.target(arc)) << 8U) | layout.label(arc);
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
    Facts own{layout_.is_final(state) ? 1U : 0U, 0};
    for (Arc arc = layout_.first_arc(state); arc != kNoArc; arc = layout_.next_arc(arc)) {
      const Facts& child = facts_[numbers_[layout_.key(layout_.target(arc))]];
      if (stated_.has_ids && layout_.rank(arc) != own.words) layout_.damaged("a wrong rank");
      if (child.words > UINT64_MAX - own.words) layout_.damaged("too many words to count");
      own = {own.words + child.words, std::max(own.longest_word, child.longest_word + 1)};
      ++transitions_;
    }
    if (own.words == 0) layout_.damaged("a path leads to no word");
    if (own.longest_word > kMaxWordBytes) layout_.damaged("a word over the length limit");
    if (!distinct_.insert(state).second) layout_.damaged("the automaton is not minimal");
    if (facts_.size() == kOnPath) layout_.damaged("too many states");
    numbers_[layout_.key(state)] = static_cast<std::uint32_t>(facts_.size());
    facts_.push_back(own);
  }

  const L& layout_;
  const DictionaryInfo& stated_;
  std::vector<std::uint32_t> numbers_;  // By key: the index into facts_.
  std::vector<Facts> facts_;
  std::unordered_set<State, Hash, Equal> distinct_;
  std::uint64_t transitions_ = 0;
};

}  // namespace minlex
