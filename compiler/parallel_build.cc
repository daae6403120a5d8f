#include "compiler/parallel_build.h"

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

#include "compiler/dawg/ordered_construction.h"
#include "compiler/sort/sample_sort.h"
#include "compiler/threads.h"

namespace minlex {
namespace {

using detail::OrderedConstruction;
using detail::StateTable;

// Thread 0 builds the final automaton from the first run on. The helpers take runs from the other
// end and build an automaton for each, in tables of their own. Those are appended at the end, which
// costs a step for each of their states rather than for each byte of their words.
class ParallelBuild {
 public:
  ParallelBuild(std::vector<SortedRun> runs, unsigned threads, const ProgressCallback& on_progress)
      : runs_(std::move(runs)),
        on_progress_(on_progress),
        back_(runs_.size()),
        parts_(runs_.size()),
        helper_states_(threads) {
    for (const SortedRun& run : runs_) word_count_ += run.word_count;
  }

  void work(unsigned thread) {
    std::optional<OrderedConstruction> own;
    OrderedConstruction& construction = thread == 0 ? main_ : own.emplace();
    while (const std::optional<std::size_t> index = take_run(thread)) {
      bool is_first = true;
      std::exchange(runs_[*index], {}).for_each([&](std::size_t common, std::string_view rest) {
        // A run's first word is whole, but may share a prefix with the last of the run before.
        if (std::exchange(is_first, false)) {
          construction.add(rest);
        } else {
          construction.add_unchecked(common, rest);
        }
      });
      if (own) parts_[*index] = {thread, own->finish_automaton()};
    }
    if (own) helper_states_[thread] = own->take_states();
  }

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

  std::optional<std::size_t> take_run(unsigned thread) {
    const std::scoped_lock lock(mutex_);
    if (on_progress_) on_progress_("building", parts_.size() - (back_ - front_), parts_.size());
    if (front_ == back_) return std::nullopt;
    return thread == 0 ? front_++ : --back_;
  }

  std::vector<SortedRun> runs_;
  const ProgressCallback& on_progress_;
  std::mutex mutex_;
  std::size_t front_ = 0;
  std::size_t back_;
  std::uint64_t word_count_ = 0;
  std::vector<Part> parts_;  // By run; no root where thread 0 built it.
  std::vector<StateTable> helper_states_;
  alignas(64) OrderedConstruction main_;
};

class GeneratedLines final : public LineSource {
 public:
  explicit GeneratedLines(const std::function<bool(std::string&)>& write_some)
      : write_some_(write_some) {}

  const InputOptions& options() const noexcept override { return options_; }

  bool next(LineBlock& block) override {
    constexpr std::size_t kBlockBytes = 128 << 10;
    if (rest_.empty()) {
      for (lines_.clear(); has_more_ && lines_.empty();) has_more_ = write_some_(lines_);
      rest_ = lines_;
    }
    const std::string_view text =
        rest_.size() <= kBlockBytes ? rest_ : rest_.substr(0, rest_.find('\n', kBlockBytes) + 1);
    rest_.remove_prefix(text.size());
    block.buffer.resize(text.size() + kPadding);
    std::fill_n(std::ranges::copy(text, block.buffer.data()).out, kPadding, '\0');
    block.text = {block.buffer.data(), text.size()};
    block.file_name = "(word forms)";
    return !text.empty();
  }

 private:
  const std::function<bool(std::string&)>& write_some_;
  InputOptions options_{.raw = true};
  std::string lines_;
  std::string_view rest_;
  bool has_more_ = true;
};

}  // namespace

Dawg build_in_parallel(LineSource& input, unsigned threads, const ProgressCallback& on_progress) {
  std::vector<WordBlock> blocks = read_word_blocks(input, threads);
  if (on_progress) on_progress("sorting", 0, 0);
  std::vector<SortedRun> runs = sample_sort(std::move(blocks), threads);
  threads = static_cast<unsigned>(std::clamp<std::size_t>(runs.size(), 1, threads));
  ParallelBuild build(std::move(runs), threads, on_progress);
  run_on_threads(threads, [&](unsigned thread) { build.work(thread); });
  return build.finish();
}

Dawg build_generated(const std::function<bool(std::string& lines)>& write_some,
                     const CompileOptions& options) {
  GeneratedLines lines(write_some);
  return build_in_parallel(lines, thread_count(options), options.on_progress);
}

unsigned thread_count(const CompileOptions& options) {
  return std::min(options.threads == 0 ? usable_cores() : options.threads, kMaxThreads);
}

}  // namespace minlex
