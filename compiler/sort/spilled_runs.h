#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "compiler/output/temporary_file.h"
#include "compiler/sort/sorted_run.h"
#include "compiler/support/workspace.h"

namespace minlex {

// Sorted batches of words, front-coded in a temporary file.
class SpilledRuns {
 public:
  explicit SpilledRuns(const Workspace& workspace);

  // The runs follow each other, and make one batch.
  void add(std::vector<SortedRun> runs);

  // Gives all distinct words in order, as runs that each go on from the one before: a run's first
  // word is front-coded too. `share` is how much of the words has been given.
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
