#pragma once

#include <vector>

#include "compiler/sort/sorted_run.h"
#include "compiler/sort/word_block.h"

namespace minlex {

// Sorts all words into consecutive runs, some perhaps empty, on up to `threads` threads.
//
// Splitters from a sample cut the words into ranges that fit the cache, and each range is sorted
// alone. Input that is in byte order already is passed on, a block to a run.
std::vector<SortedRun> sample_sort(std::vector<WordBlock> blocks, unsigned threads);

}  // namespace minlex
