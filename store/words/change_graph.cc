// To change a word, the unsorted algorithm of Daciuk, Mihov, Watson and Watson (2000) clones the
// states on its path, edits the clones, and then merges each with any equal state. This does the
// first two steps, and leaves the third to the merge that writes a file. No state is ever edited in
// place, so a reader's graph stays valid. The changes come in byte order, and so each state is
// cloned once for all of them, in time linear in its arcs.

#include "store/words/change_graph.h"

#include <algorithm>
#include <cassert>
#include <vector>

#include "runtime/internal/visit_layout.h"

namespace minlex::store {

// The arrays of ChangedStates. Once readers have their addresses, they must not be reallocated.
struct StateArena {
  template <typename Use>
  void for_each_array(const StateArena& other, const Use& use) {
    use(labels, other.labels);
    use(targets, other.targets);
    use(ranks, other.ranks);
    use(weight_bounds, other.weight_bounds);
    use(tails, other.tails);
  }

  std::vector<std::uint8_t> labels;
  std::vector<State> targets;
  std::vector<std::uint64_t> ranks;
  std::vector<std::uint64_t> weight_bounds;
  std::vector<std::uint8_t> tails;
};

namespace {

// Only the changes of a pattern's dictionary, whose states have many arcs, come near this.
constexpr std::size_t kMostChangedArcs = 32'000'000;

class PathCloner {
 public:
  // The new states are numbered as if they were appended to `arena`.
  PathCloner(const ChangedWords& old, const StateArena& arena)
      : old_(old),
        has_ids_(old.file.info().has_ids),
        has_weights_(old.file.info().has_weights),
        first_arc_(arena.labels.size()),
        first_tail_(arena.tails.size()) {
    enter({old_.root(), old.words, UINT64_MAX});
  }

  // What an arc leads to.
  struct Subtree {
    State state = 0;
    std::uint64_t words = 0;
    std::uint64_t weight_bound = 0;
    std::uint8_t label = 0;
  };

  // Applies the changes, and returns the new root.
  Subtree run(const SortedChanges& changes) {
    for (std::size_t i = 0, shared = 0; i < changes.size(); ++i) {
      while (path_.size() > shared + 1) leave();
      const WordChange change = changes[i];
      const std::string_view next = i + 1 < changes.size() ? changes[i + 1].word : "";
      shared = std::ranges::mismatch(change.word, next).in1 - change.word.begin();
      apply(change, shared);
    }
    while (path_.size() > 1) leave();
    return freeze();
  }

  const StateArena& added() const noexcept { return added_; }

 private:
  // A state on the current path. Its arcs are the last of `arcs_`, from `first` on.
  struct Clone {
    std::size_t first;
    std::size_t open;  // The arc that the path goes on with.
    bool is_final;
    std::uint64_t weight_bound;
  };

  // `shared` is the length of the prefix that the word has in common with the next change.
  void apply(const WordChange& change, std::size_t shared) {
    for (std::size_t depth = path_.size() - 1; depth < change.word.size(); ++depth) {
      const auto label = static_cast<std::uint8_t>(change.word[depth]);
      Clone& state = path_.back();
      while (state.open < arcs_.size() && arcs_[state.open].label < label) ++state.open;
      if (state.open == arcs_.size() || arcs_[state.open].label != label) {
        if (!change.is_present) return;
        const auto place = arcs_.begin() + static_cast<std::ptrdiff_t>(state.open);
        if (depth >= shared) {
          arcs_.insert(place, {tail_of(change.word.substr(depth + 1)), 1, change.weight, label});
          return;
        }
        arcs_.insert(place, {ChangedLayout::state_with(0, 0, false), 0, 0, label});
      }
      enter(arcs_[state.open]);
    }
    path_.back().is_final = change.is_present;
    path_.back().weight_bound = std::max(path_.back().weight_bound, change.weight);
  }

  State tail_of(std::string_view rest) {
    const State tail = ChangedLayout::tail_with(first_tail_ + added_.tails.size(), rest.size());
    added_.tails.insert(added_.tails.end(), rest.begin(), rest.end());
    return tail;
  }

  void enter(Subtree old) {
    const std::size_t first = arcs_.size();
    const bool is_final = old_.is_final(old.state);
    // The word that ends here is not looked up, so it is taken to be as heavy as any below.
    const bool may_weigh = is_final && ChangedLayout::is_changed(old.state);
    path_.push_back({first, first, is_final, may_weigh ? old.weight_bound : 0});
    for (Arc arc = old_.first_arc(old.state); arc != kNoArc; arc = old_.next_arc(arc)) {
      const std::uint64_t later = has_ids_ ? old.words - old_.rank(arc) : 0;
      if (arcs_.size() != first) arcs_.back().words -= later;
      arcs_.push_back({old_.target(arc), later,
                       has_weights_ ? old_.weight_bound(arc, old.weight_bound) : 0,
                       old_.label(arc)});
    }
  }

  // Stores the last state of the path, and takes it off the path.
  Subtree freeze() {
    const Clone clone = path_.back();
    path_.pop_back();
    const std::size_t start = first_arc_ + added_.labels.size();
    if (start > kMostChangedArcs) {
      throw Error(ErrorCode::kLimit,
                  "the waiting changes are too many to search; ask again after their merge");
    }
    Subtree tree{ChangedLayout::state_with(start, arcs_.size() - clone.first, clone.is_final),
                 clone.is_final ? 1U : 0U, clone.weight_bound};
    for (const Subtree& arc : std::span(arcs_).subspan(clone.first)) {
      added_.labels.push_back(arc.label);
      added_.targets.push_back(arc.state);
      if (has_ids_) added_.ranks.push_back(tree.words);
      if (has_weights_) added_.weight_bounds.push_back(arc.weight_bound);
      tree.words += arc.words;
      tree.weight_bound = std::max(tree.weight_bound, arc.weight_bound);
    }
    arcs_.resize(clone.first);
    return tree;
  }

  // A state that leads to no word is dropped, with the arc into it.
  void leave() {
    const bool is_dead = !path_.back().is_final && arcs_.size() == path_.back().first;
    const Subtree tree = freeze();
    const auto arc = arcs_.begin() + static_cast<std::ptrdiff_t>(path_.back().open);
    if (is_dead) {
      arcs_.erase(arc);
    } else {
      *arc = {tree.state, tree.words, tree.weight_bound, arc->label};
    }
  }

  ChangedLayout old_;
  bool has_ids_;
  bool has_weights_;
  std::size_t first_arc_;
  std::size_t first_tail_;
  StateArena added_;
  std::vector<Clone> path_;
  std::vector<Subtree> arcs_;
};

// Returns null if the new states do not fit the arena of `earlier`. Without `earlier`, it makes an
// arena with room for as many again, so that rebuilding takes constant time for each change.
std::shared_ptr<const ChangeGraph> extended(const Dictionary& file, const ChangeView& changes,
                                            const ChangeGraph* earlier) {
  const auto arena = earlier != nullptr ? earlier->arena : std::make_shared<StateArena>();
  const ChangedWords old{
      .file = file,
      .words = earlier != nullptr ? earlier->words : file.size(),
      .states = std::make_shared<const ChangedStates>(
          earlier != nullptr ? earlier->states : ChangedStates{DictionaryGraph(file).root()})};
  PathCloner cloner(old, *arena);
  const PathCloner::Subtree root =
      cloner.run(changes.sorted_changes(earlier != nullptr ? earlier->table_bytes : 0));

  constexpr std::size_t kLeastRoom = 1024;
  bool fits = true;
  arena->for_each_array(cloner.added(), [&](auto& array, const auto& more) {
    if (earlier == nullptr) array.reserve((2 * more.size()) + kLeastRoom);
    fits = fits && more.size() <= array.capacity() - array.size();
  });
  if (!fits) return nullptr;
  arena->for_each_array(cloner.added(), [](auto& array, const auto& more) {
    array.insert(array.end(), more.begin(), more.end());
  });
  return std::make_shared<const ChangeGraph>(
      ChangeGraph{{root.state, arena->labels.data(), arena->targets.data(), arena->ranks.data(),
                   arena->weight_bounds.data(), arena->tails.data()},
                  arena,
                  root.words,
                  changes.bytes()});
}

}  // namespace

std::shared_ptr<const ChangeGraph> graph_of(const Dictionary& file, const ChangeView& changes,
                                            const ChangeGraph* earlier, const Budget& work) {
  constexpr std::uint64_t kBriefBytes = 2048;
  if (earlier != nullptr && earlier->table_bytes > changes.bytes() / 2 &&
      earlier->arena->labels.size() < kMostChangedArcs / 2) {
    if (changes.bytes() - earlier->table_bytes > kBriefBytes) work.check();
    if (auto graph = extended(file, changes, earlier)) return graph;
  }
  if (changes.bytes() > kBriefBytes) work.check();
  return extended(file, changes, nullptr);
}

}  // namespace minlex::store
