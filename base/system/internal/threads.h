#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>

namespace minlex {

// How many cores this process may use, by its affinity and its control groups.
unsigned usable_cores();

// Calls work(0) on this thread and work(1) to work(count - 1) on others, waits for all, and
// rethrows the first exception. Where the system allows no more threads, fewer are called, so the
// calls must share their work out as they go.
void run_on_threads(unsigned count, const std::function<void(unsigned)>& work);

// Calls work(index, scratch) for each index below `count`. Each thread has a Scratch of its own.
template <typename Scratch, typename Work>
void for_each_index(std::size_t count, unsigned threads, const Work& work) {
  std::atomic<std::size_t> next = 0;
  run_on_threads(static_cast<unsigned>(std::min<std::size_t>(threads, count)), [&](unsigned) {
    Scratch scratch;
    for (std::size_t index = next++; index < count; index = next++) work(index, scratch);
  });
}

}  // namespace minlex
