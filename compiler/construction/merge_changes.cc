#include "compiler/construction/merge_changes.h"

#include <algorithm>
#include <string>
#include <vector>

#include "compiler/construction/bounded_construction.h"
#include "compiler/construction/change_words.h"
#include "compiler/dawg/layout_copier.h"
#include "minlex/sorted_builder.h"
#include "runtime/internal/visit_layout.h"

namespace minlex {
namespace {

// Follows each changed word through the old automaton, and passes the sorted algorithm the old
// branches that lie between it and the word before, whole.
template <Layout L>
class ListMerger {
 public:
  ListMerger(const L& layout, std::uint64_t words, const Workspace& workspace)
      : layout_(layout),
        construction_(workspace),
        copier_(layout, construction_),
        words_(words),
        is_word_pending_(layout.is_final(layout.root())),
        arcs_{layout.first_arc(layout.root())} {}

  void apply(const WordChange& change) {
    const std::string_view word = change.word;
    leave_to(std::ranges::mismatch(path_, word).in1 - path_.begin());
    while (path_.size() < word.size()) {
      const auto label = static_cast<std::uint8_t>(word[path_.size()]);
      copy_below(label);
      Arc& arc = arcs_.back();
      if (arc == kNoArc || layout_.label(arc) != label) break;
      const State state = layout_.target(std::exchange(arc, layout_.next_arc(arc)));
      path_ += static_cast<char>(label);
      arcs_.push_back(layout_.first_arc(state));
      is_word_pending_ = layout_.is_final(state);
    }
    words_ -= std::exchange(is_word_pending_, false) ? 1 : 0;
    if (change.is_present) construction_.add(word);
    words_ += change.is_present ? 1 : 0;
    if (++changes_ % 256 == 0) construction_.check_memory(0);
  }

  Dawg finish() {
    leave_to(0);
    copy_below(kAllLabels);
    return construction_.finish(words_);
  }

 private:
  static constexpr unsigned kAllLabels = 256;

  void leave_to(std::size_t depth) {
    for (; path_.size() > depth; path_.pop_back(), arcs_.pop_back()) copy_below(kAllLabels);
  }

  // Passes on the old words that start with the path and sort before those with this label next.
  void copy_below(unsigned label) {
    if (std::exchange(is_word_pending_, false)) construction_.add(path_);
    for (Arc& arc = arcs_.back(); arc != kNoArc && layout_.label(arc) < label;
         arc = layout_.next_arc(arc)) {
      path_ += static_cast<char>(layout_.label(arc));
      construction_.add_branch(path_, [&] { return copier_.copy(layout_.target(arc)); });
      path_.pop_back();
    }
  }

  const L& layout_;
  BoundedConstruction construction_;
  LayoutCopier<L> copier_;
  std::uint64_t words_;
  std::uint64_t changes_ = 0;
  std::string path_;       // It exists in the old automaton.
  bool is_word_pending_;   // The path is an old word that has not been passed on.
  std::vector<Arc> arcs_;  // For each state on the path, its first arc that has not been taken.
};

}  // namespace

Dawg merge_changes(const Dictionary& old, const ForEachChange& changes,
                   const Workspace& workspace) {
  if (old.size() == kUncountable) {
    SortedBuilder additions;
    SortedBuilder removals;
    changes([&](const WordChange& change) {
      (change.is_present ? additions : removals).add(change.word);
    });
    return change_words(old, additions.finish(), removals.finish(), workspace).result;
  }
  workspace.require(workspace.bytes_for(old.info().states, old.info().transitions), 1);
  return visit_layout(old, [&](const auto& layout) {
    ListMerger merger(layout, old.size(), workspace);
    changes([&](const WordChange& change) { merger.apply(change); });
    return merger.finish();
  });
}

}  // namespace minlex
