#include "compiler/construction/build_words.h"

#include <algorithm>
#include <cassert>
#include <optional>
#include <utility>

#include "base/system/internal/threads.h"
#include "compiler/construction/bounded_construction.h"
#include "compiler/construction/parallel_build.h"
#include "compiler/sort/sample_sort.h"
#include "compiler/sort/spilled_runs.h"
#include "compiler/support/pipeline.h"
#include "minlex/unsorted_builder.h"

namespace minlex {
namespace {

// Presents generated words as blocks of raw lines.
class GeneratedLines final : public LineSource {
 public:
  explicit GeneratedLines(const std::function<bool(std::string&)>& write_some)
      : write_some_(write_some) {}

  const InputOptions& options() const noexcept override { return options_; }

  bool next(LineBlock& block) override {
    constexpr std::size_t kBlockBytes = 128 << 10;
    if (rest_.empty()) {
      for (lines_.clear(); has_more_ && lines_.empty();) has_more_ = write_some_(lines_);
      assert(lines_.empty() || lines_.back() == '\n');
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

Dawg build_in_order(InputFiles& input, const Workspace& workspace) {
  BoundedConstruction construction(workspace);
  std::uint64_t count = 0;
  for (LineBlock block; input.next(block); construction.check_memory(input.share_read())) {
    parse_block(block, input.options(),
                [&](std::string_view word) { count += construction.add(word) ? 1 : 0; });
  }
  return construction.finish(count);
}

Dawg build_word_by_word(InputFiles& input, const Workspace& workspace) {
  UnsortedBuilder builder;
  for (LineBlock block; input.next(block);) {
    parse_block(block, input.options(), [&](std::string_view word) { builder.add(word); });
    workspace.require(workspace.bytes_to_change(builder.state_count(), builder.transition_count()),
                      input.share_read());
  }
  return builder.snapshot();
}

// With more than one thread, the merge runs on a second thread while this one builds.
Dawg build_spilled(SpilledRuns& spilled, unsigned threads, const Workspace& workspace,
                   const ProgressCallback& on_progress) {
  using Piece = std::pair<SortedRun, double>;
  BoundedConstruction construction(workspace);
  std::uint64_t count = 0;
  const auto merge = [&](const auto& give) {
    spilled.merge([&](SortedRun run, double share) { give(Piece(std::move(run), share)); });
  };
  const auto build = [&](const Piece& piece) {
    const auto& [run, share] = piece;
    run.for_each([&](std::size_t common, std::string_view rest) {
      construction.add_unchecked(common, rest);
    });
    count += run.word_count;
    construction.check_memory(share);
    if (on_progress) on_progress("building", static_cast<std::uint64_t>(1000 * share), 1000);
  };
  threads == 1 ? merge(build) : Pipeline<Piece>().run(merge, build);
  return construction.finish(count);
}

// Returns how many bytes of input to sort at once. A batch is held twice while it is sorted, and
// the program itself needs some memory too.
std::uint64_t batch_bytes(const Workspace& workspace) {
  constexpr std::uint64_t kProgramBytes = 8 << 20;
  // The ranges of a batch of this size still fit the cache.
  constexpr std::uint64_t kLargestBatch = 512 << 20;
  const std::uint64_t room = workspace.memory - std::min(kProgramBytes, workspace.memory / 2);
  return std::min(room / 5 * 2, kLargestBatch);
}

unsigned thread_count(const CompileOptions& options, const Workspace& workspace) {
  constexpr std::uint64_t kBytesPerThread = 16 << 20;
  const std::uint64_t wanted = options.threads == 0 ? usable_cores() : options.threads;
  const std::uint64_t affordable = 1 + (workspace.memory / kBytesPerThread);
  return static_cast<unsigned>(std::min({wanted, affordable, std::uint64_t{kMaxThreads}}));
}

}  // namespace

Dawg build_lists(InputFiles& input, const CompileOptions& options, const Workspace& workspace) {
  if (options.algorithm == Algorithm::kSorted) return build_in_order(input, workspace);
  if (options.algorithm == Algorithm::kUnsorted) return build_word_by_word(input, workspace);
  return sort_and_build(input, options, workspace);
}

Dawg sort_and_build(LineSource& input, const CompileOptions& options, const Workspace& workspace) {
  const unsigned threads = thread_count(options, workspace);
  std::optional<SpilledRuns> spilled;
  for (bool is_last = false; !is_last;) {
    WordBatch batch = read_word_blocks(input, threads, batch_bytes(workspace));
    is_last = batch.is_last;
    if (options.on_progress && is_last) options.on_progress("sorting", 0, 0);
    std::vector<SortedRun> runs = sample_sort(std::move(batch.blocks), threads);
    std::uint64_t bytes = 0;
    for (const SortedRun& run : runs) bytes += run.bytes.size();
    if (is_last && !spilled && bytes <= std::max<std::uint64_t>(workspace.slack(), 1 << 20)) {
      workspace.return_freed_memory();
      return build_in_parallel(std::move(runs), threads, workspace, options.on_progress);
    }
    if (!spilled) spilled.emplace(workspace);
    spilled->add(std::move(runs));
  }
  workspace.return_freed_memory();
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access): the loop has run.
  return build_spilled(*spilled, threads, workspace, options.on_progress);
}

Dawg build_generated(const std::function<bool(std::string& lines)>& write_some,
                     const CompileOptions& options, const Workspace& workspace) {
  GeneratedLines lines(write_some);
  return sort_and_build(lines, options, workspace);
}

Dawg build_rows(const WordRows& rows, const CompileOptions& options, const Workspace& workspace) {
  constexpr std::size_t kEnough = 128 << 10;
  auto next = rows.begin();
  const auto write_some = [&](std::string& lines) {
    for (; next != rows.end() && lines.size() < kEnough; ++next)
      lines.append(next->word()).push_back('\n');
    return next != rows.end();
  };
  return build_generated(write_some, options, workspace);
}

}  // namespace minlex
