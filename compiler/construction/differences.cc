#include "compiler/construction/differences.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "minlex/graph.h"

namespace minlex {
namespace {

class DifferenceWalk {
 public:
  DifferenceWalk(const Dictionary& first, const Dictionary& second, bool both_ways,
                 OnDifference use)
      : first_(first), second_(second), both_ways_(both_ways), use_(use) {}

  bool run() {
    for (bool goes_on = enter(first_.root(), second_.root()); goes_on; goes_on = step()) {
      if (path_.empty()) return true;
    }
    return false;
  }

 private:
  using Pair = std::pair<std::uint64_t, std::uint64_t>;
  // Only pairs that were costly to walk are remembered, because walking the others again is faster.
  static constexpr std::uint64_t kStepsWorthRemembering = 32;
  static constexpr unsigned kNoLabel = 256;

  struct Frame {
    Arc in_first;
    Arc in_second;
    std::optional<Pair> pair;  // Unset if only one automaton has this path.
    std::uint64_t steps_before;
    std::uint64_t found_before;
  };

  bool enter(std::optional<State> a, std::optional<State> b) {
    const std::optional<Pair> pair =
        a && b ? std::optional(Pair(first_.key(*a), second_.key(*b))) : std::nullopt;
    if ((!a && !both_ways_) || (pair && alike_.contains(*pair))) return true;
    if (path_.size() > kMaxWordBytes)
      (a ? first_ : second_).damaged("a cycle, or a word over the length limit");
    const Frame& frame =
        path_.emplace_back(Frame{a ? first_.first_arc(*a) : kNoArc,
                                 b ? second_.first_arc(*b) : kNoArc, pair, steps_, found_});
    const bool is_in_first = a && first_.is_final(*a);
    const bool is_in_second = b && second_.is_final(*b);
    if (!pair && !is_in_first && !is_in_second && frame.in_first == kNoArc &&
        frame.in_second == kNoArc)
      (a ? first_ : second_).damaged("a path leads to no word");
    if (is_in_first == is_in_second || (is_in_second && !both_ways_)) return true;
    ++found_;
    return use_(word_, is_in_first);
  }

  bool step() {
    Frame& frame = path_.back();
    const auto label_of = [](const DictionaryGraph& graph, Arc arc) {
      return arc == kNoArc ? kNoLabel : graph.label(arc);
    };
    const unsigned label =
        std::min(label_of(first_, frame.in_first), label_of(second_, frame.in_second));
    if (label == kNoLabel) {
      if (frame.pair && found_ == frame.found_before &&
          steps_ - frame.steps_before >= kStepsWorthRemembering) {
        alike_.insert(*frame.pair);
        steps_ = frame.steps_before;
      }
      path_.pop_back();
      return true;
    }
    const auto take = [&](const DictionaryGraph& graph, Arc& arc) -> std::optional<State> {
      if (label_of(graph, arc) != label) return std::nullopt;
      return graph.target(std::exchange(arc, graph.next_arc(arc)));
    };
    ++steps_;
    word_.resize(path_.size() - 1);
    word_ += static_cast<char>(label);
    return enter(take(first_, frame.in_first), take(second_, frame.in_second));
  }

  DictionaryGraph first_;
  DictionaryGraph second_;
  bool both_ways_;
  OnDifference use_;
  std::vector<Frame> path_;
  std::string word_;
  absl::flat_hash_set<Pair> alike_;
  std::uint64_t steps_ = 0;
  std::uint64_t found_ = 0;
};

}  // namespace

bool for_each_difference(const Dictionary& first, const Dictionary& second, bool both_ways,
                         OnDifference use) {
  return DifferenceWalk(first, second, both_ways, use).run();
}

}  // namespace minlex
