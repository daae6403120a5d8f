#include "compiler/parallel_build.h"

#include <algorithm>
#include <mutex>
#include <optional>

#include "compiler/dawg/ordered_construction.h"
#include "compiler/sort/word_ranges.h"
#include "compiler/threads.h"

namespace minlex {
namespace {

using detail::OrderedConstruction;
using detail::StateTable;

// Thread 0 builds the final automaton from the first range on. The helpers take ranges from the
// other end and build an automaton for each, in tables of their own. Those are appended at the end,
// which costs a step for each of their states rather than for each byte of their words.
class ParallelBuild {
 public:
  ParallelBuild(const WordRanges& ranges, unsigned threads, const ProgressCallback& on_progress)
      : ranges_(ranges),
        on_progress_(on_progress),
        back_(ranges.size()),
        parts_(ranges.size()),
        helper_states_(threads) {}

  void work(unsigned thread) {
    std::optional<OrderedConstruction> own;
    OrderedConstruction& construction = thread == 0 ? main_ : own.emplace();
    RecordSorter sorter;
    std::uint64_t words = 0;
    while (const std::optional<std::size_t> range = take_range(thread)) {
      ranges_.for_each_word(
          *range, sorter, [&](std::string_view word) { words += construction.add(word) ? 1 : 0; });
      if (own) parts_[*range] = {thread, own->finish_automaton()};
    }
    if (own) helper_states_[thread] = own->take_states();
    const std::scoped_lock lock(mutex_);
    word_count_ += words;
  }

  // Does not touch the ranges.
  Dawg finish() {
    std::vector<StateCopier<StateTable>> copiers(helper_states_.begin(), helper_states_.end());
    for (const Part& part : parts_) {
      if (part.root == kNoState) continue;
      main_.append(helper_states_[part.thread], part.root, copiers[part.thread]);
    }
    main_.finish_automaton();
    return {std::make_shared<const StateTable>(main_.take_states()), word_count_};
  }

 private:
  struct Part {
    unsigned thread = 0;
    StateId root = kNoState;
  };

  std::optional<std::size_t> take_range(unsigned thread) {
    const std::scoped_lock lock(mutex_);
    if (on_progress_) on_progress_("building", parts_.size() - (back_ - front_), parts_.size());
    if (front_ == back_) return std::nullopt;
    return thread == 0 ? front_++ : --back_;
  }

  const WordRanges& ranges_;
  const ProgressCallback& on_progress_;
  std::mutex mutex_;
  std::size_t front_ = 0;
  std::size_t back_;
  std::uint64_t word_count_ = 0;
  std::vector<Part> parts_;  // By range; no root where thread 0 built it.
  std::vector<StateTable> helper_states_;
  alignas(64) OrderedConstruction main_;
};

}  // namespace

Dawg build_in_parallel(InputFiles& input, unsigned threads, const ProgressCallback& on_progress) {
  auto ranges = std::make_unique<const WordRanges>(read_word_blocks(input, threads), threads);
  threads = static_cast<unsigned>(std::clamp<std::size_t>(ranges->size(), 1, threads));
  ParallelBuild build(*ranges, threads, on_progress);
  run_on_threads(threads, [&](unsigned thread) { build.work(thread); });
  ranges.reset();
  return build.finish();
}

}  // namespace minlex
