#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "compiler/output/temporary_file.h"
#include "compiler/sort/sorted_run.h"
#include "compiler/support/workspace.h"

namespace minlex {

// The disk half of an external merge sort. Sorted batches of words are appended to a temporary file
// in front-coded form, and merge() reads them back through a WordMerger. If the workspace lacks the
// memory to buffer all batches at once, the oldest are first merged into longer ones. Merging k
// batches costs O(log k) comparisons for each word.
class SpilledRuns {
 public:
  explicit SpilledRuns(const Workspace& workspace);

  // Writes the runs as one batch. Each run's words must sort after those of the run before it.
  void add(std::vector<SortedRun> runs);

  // merge() passes all distinct words to `on_run` in byte order. Each run continues the previous
  // one, so even its first word is front-coded. `share` is the fraction of the spilled bytes that
  // has been merged. At least one batch must have been added.
  using OnRun = std::function<void(SortedRun run, double share)>;
  void merge(const OnRun& on_run);

 private:
  struct Extent {
    std::uint64_t start;
    std::uint64_t end;
  };
  class Reader;

  // Merges the first `count` batches, and forgets them.
  void merge_oldest(std::size_t count, const OnRun& on_run);

  TemporaryFile file_;
  std::size_t most_at_once_;
  std::vector<Extent> batches_;
};

}  // namespace minlex
