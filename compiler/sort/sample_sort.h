#pragma once

#include <vector>

#include "compiler/sort/sorted_run.h"
#include "compiler/sort/word_block.h"

namespace minlex {

// Sorts the words of all blocks, on up to `threads` threads, and drops repeats. Each run of the
// result sorts before the next, and some may be empty.
//
// This is a sample sort. Splitters taken from a sample divide the words into up to 1,024 ranges
// that are small enough for the cache. Each word costs one binary search among the splitters, and
// each range is then radix-sorted on its own. Input that is already in byte order is passed on as
// it is, with one run for each block.
std::vector<SortedRun> sample_sort(std::vector<WordBlock> blocks, unsigned threads);

}  // namespace minlex
