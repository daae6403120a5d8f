#include "compiler/construction/change_words.h"

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>
#include <utility>

#include "compiler/construction/bounded_construction.h"
#include "compiler/construction/languages.h"
#include "compiler/dawg/layout_copier.h"
#include "minlex/automata/decide.h"
#include "minlex/automata/operations.h"
#include "minlex/dictionary_automaton.h"
#include "runtime/internal/visit_layout.h"

namespace minlex {
namespace {

// Walks the old dictionary, the additions and the removals together, depth first, and passes the
// resulting words to the sorted algorithm in byte order. It follows only the paths of added and
// removed words, and copies every other branch of the dictionary whole. So the time is linear in
// the old automaton and in the bytes of the changed words, however many words the dictionary has.
template <Layout L>
class ChangeMerger {
 public:
  ChangeMerger(const L& layout, const DictionaryInfo& old, const Dawg& additions,
               const Dawg& removals, const Workspace& workspace)
      : layout_(layout),
        old_(old),
        additions_(additions),
        removals_(removals),
        construction_(workspace),
        copier_(layout, construction_) {}

  Change run() {
    const auto root_of = [](const Dawg& dawg) {
      const detail::StateTable& states = detail::states_of(dawg);
      return states.size() == 0 ? StoredState()
                                : states.view(static_cast<StateId>(states.size() - 1));
    };
    for (enter(layout_.root(), root_of(additions_), root_of(removals_)); !path_.empty();) step();
    return {construction_.finish(old_.words + added_ - removed_), added_, removed_,
            std::move(unwanted_)};
  }

 private:
  static constexpr unsigned kNoLabel = 256;
  using Arcs = StoredTransitions;

  // The arcs that are yet to be followed, in each of the three automata.
  struct Frame {
    Arc old = kNoArc;
    Arcs additions;
    Arcs removals;
  };

  void enter(std::optional<State> old, const StoredState& addition, const StoredState& removal) {
    const bool was_word = old && layout_.is_final(*old);
    const bool is_word = was_word || addition.is_final;
    added_ += is_word && !was_word ? 1 : 0;
    removed_ += is_word && removal.is_final ? 1 : 0;
    if (is_word && !removal.is_final) construction_.add(word_);
    if (!is_word && removal.is_final && old_.has_spelling_rules) unwanted_.push_back(word_);
    path_.push_back(
        {old ? layout_.first_arc(*old) : kNoArc, addition.transitions, removal.transitions});
    if (++steps_ % 4096 == 0) construction_.check_memory(0);
  }

  static unsigned first_label(const Arcs& arcs) {
    return arcs.empty() ? kNoLabel : arcs.front().label;
  }

  // If the first of `arcs` has the label, removes that arc from `arcs` and returns its target.
  static std::optional<StoredState> take(Arcs& arcs, unsigned label, const Dawg& dawg) {
    if (first_label(arcs) != label) return std::nullopt;
    const StateId target = arcs.front().target;
    arcs.drop_front();
    return detail::states_of(dawg).view(target);
  }

  void step() {
    Frame& frame = path_.back();
    const unsigned old_label = frame.old == kNoArc ? kNoLabel : layout_.label(frame.old);
    const unsigned label =
        std::min({old_label, first_label(frame.additions), first_label(frame.removals)});
    if (label == kNoLabel) return path_.pop_back();
    word_.resize(path_.size() - 1);
    word_ += static_cast<char>(label);
    const bool is_old = label == old_label;
    const State old =
        is_old ? layout_.target(std::exchange(frame.old, layout_.next_arc(frame.old))) : 0;
    const std::optional<StoredState> addition = take(frame.additions, label, additions_);
    const std::optional<StoredState> removal = take(frame.removals, label, removals_);
    if (addition || removal) {
      enter(is_old ? std::optional(old) : std::nullopt, addition.value_or(StoredState()),
            removal.value_or(StoredState()));
    } else {
      assert(is_old);
      construction_.add_branch(word_, [&] { return copier_.copy(old); });
    }
  }

  const L& layout_;
  const DictionaryInfo& old_;
  const Dawg& additions_;
  const Dawg& removals_;
  BoundedConstruction construction_;
  LayoutCopier<L> copier_;
  std::vector<Frame> path_;
  std::string word_;
  std::uint64_t steps_ = 0;
  std::uint64_t added_ = 0;
  std::uint64_t removed_ = 0;
  std::vector<std::string> unwanted_;
};

// Changes a dictionary whose words cannot be counted. The sorted algorithm cannot build a cycle, so
// this uses product constructions. They need no limit: a product with a word list has at most one
// state for each byte of the list, beyond the dictionary's own states.
Change change_by_products(const Dictionary& old, const Dawg& added, const Dawg& removed,
                          const Workspace& workspace) {
  constexpr automata::Limits kUnlimited = automata::Limits::none();
  const auto count = [](const automata::Dfa& finite) {
    return count_words(finite).value_or(automata::Natural()).to_uint64().value_or(kUncountable);
  };
  // One product is held while the next is made.
  workspace.require(
      Workspace::bytes_to_join(
          old.info().states + added.state_count() + removed.state_count(),
          old.info().transitions + added.transition_count() + removed.transition_count()) /
          4 * 5,
      1);
  workspace.return_freed_memory();
  const automata::Dfa before = to_automaton(old);
  const automata::Dfa to_add = to_automaton(added);
  const automata::Dfa to_remove = to_automaton(removed);
  const automata::Dfa between = unite(before, to_add, kUnlimited);
  // The counts are computed first, so that the result is not in memory at the same time as their
  // products.
  workspace.return_freed_memory();
  const std::uint64_t added_count = count(subtract(to_add, before, kUnlimited));
  const std::uint64_t removed_count = count(intersect(to_remove, between, kUnlimited));
  workspace.return_freed_memory();
  return {Dawg::from_automaton(subtract(between, to_remove, kUnlimited)), added_count,
          removed_count};
}

}  // namespace

Change change_words(const Dictionary& old, const Dawg& additions, const Dawg& removals,
                    const Workspace& workspace) {
  assert(additions.word_count() != kUncountable && removals.word_count() != kUncountable);
  if (old.size() == kUncountable) return change_by_products(old, additions, removals, workspace);
  // The result is about as large as the old automaton and the additions together. The additions and
  // the removals stay in memory while it is built.
  workspace.require(
      workspace.bytes_for(old.info().states + additions.state_count(),
                          old.info().transitions + additions.transition_count()) +
          Workspace::bytes_to_hold(additions.state_count() + removals.state_count(),
                                   additions.transition_count() + removals.transition_count()),
      1);
  return visit_layout(old, [&](const auto& layout) {
    return ChangeMerger(layout, old.info(), additions, removals, workspace).run();
  });
}

}  // namespace minlex
