#include "compiler/construction/parallel_build.h"

#include <algorithm>
#include <cassert>
#include <mutex>
#include <optional>
#include <utility>

#include "base/system/internal/threads.h"
#include "compiler/construction/bounded_construction.h"

namespace minlex {
namespace {

using detail::OrderedConstruction;
using detail::StateTable;

// Runs the sorted algorithm on several threads. Thread 0 builds the final automaton from the first
// run onwards. The other threads, the helpers, take runs from the far end and build an automaton
// for each in a table of their own. When no run is left, the helpers' automata are appended to the
// final one, which costs a step for each of their states and not for each byte of their words. A
// helper stops early when its table has used up its share of the workspace's slack, or when it is
// mostly chains, whose states take longer to copy than to build.
class ParallelBuild {
 public:
  ParallelBuild(std::vector<SortedRun> runs, unsigned threads, const Workspace& workspace,
                const ProgressCallback& on_progress)
      : runs_(std::move(runs)),
        workspace_(workspace),
        on_progress_(on_progress),
        back_(runs_.size()),
        parts_(runs_.size()),
        helper_states_(threads),
        main_(workspace) {
    for (const SortedRun& run : runs_) word_count_ += run.word_count;
  }

  void work(unsigned thread) {
    assert(thread < helper_states_.size());
    std::optional<OrderedConstruction> own;
    OrderedConstruction& construction = thread == 0 ? main_ : own.emplace();
    while (const std::optional<std::size_t> index = take_run(thread)) {
      bool is_first = true;
      std::exchange(runs_[*index], {}).for_each([&](std::size_t common, std::string_view rest) {
        // A run's first word is stored whole, but may share a prefix with the last word of the
        // previous run.
        if (std::exchange(is_first, false)) {
          construction.add(rest);
        } else {
          construction.add_unchecked(common, rest);
        }
      });
      if (!own) {
        main_.check_memory(share_through(*index));
        continue;
      }
      parts_[*index] = {thread, own->finish_automaton()};
      const StateTable& states = own->states();
      if (workspace_.bytes_for(states.size(), states.transition_count()) >
              workspace_.slack() / helper_states_.size() ||
          states.size() > kMostStatesForANode * states.node_count())
        break;
    }
    if (own) helper_states_[thread] = own->take_states();
  }

  Dawg finish() {
    assert(front_ == back_);  // Every run has been taken.
    std::vector<StateCopier<StateTable>> copiers(helper_states_.begin(), helper_states_.end());
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      const Part& part = parts_[index];
      if (part.root == kNoState) continue;
      main_.append(helper_states_[part.thread], part.root, copiers[part.thread]);
      main_.check_memory(share_through(index));
    }
    return main_.finish(word_count_);
  }

 private:
  static constexpr std::size_t kMostStatesForANode = 4;

  struct Part {
    unsigned thread = 0;
    StateId root = kNoState;
  };

  double share_through(std::size_t run) const {
    return static_cast<double>(run + 1) / static_cast<double>(runs_.size());
  }

  std::optional<std::size_t> take_run(unsigned thread) {
    const std::scoped_lock lock(mutex_);
    if (on_progress_) on_progress_("building", parts_.size() - (back_ - front_), parts_.size());
    if (front_ == back_) return std::nullopt;
    return thread == 0 ? front_++ : --back_;
  }

  std::vector<SortedRun> runs_;
  const Workspace& workspace_;
  const ProgressCallback& on_progress_;
  std::mutex mutex_;
  std::size_t front_ = 0;
  std::size_t back_;
  std::uint64_t word_count_ = 0;
  // By run. The root is kNoState for an empty run and for one that thread 0 built.
  std::vector<Part> parts_;
  std::vector<StateTable> helper_states_;
  alignas(64) BoundedConstruction main_;
};

}  // namespace

Dawg build_in_parallel(std::vector<SortedRun> runs, unsigned threads, const Workspace& workspace,
                       const ProgressCallback& on_progress) {
  threads = static_cast<unsigned>(std::clamp<std::size_t>(runs.size(), 1, threads));
  ParallelBuild build(std::move(runs), threads, workspace, on_progress);
  run_on_threads(threads, [&](unsigned thread) { build.work(thread); });
  return build.finish();
}

}  // namespace minlex
