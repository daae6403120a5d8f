#pragma once

#include <functional>

namespace minlex {

// How many cores this process may use.
unsigned usable_cores() noexcept;

// Calls work(0) on this thread and work(1) to work(count - 1) on others, waits for all, and
// rethrows the first exception. Where the system allows no more threads, fewer are called, so the
// calls must share their work out as they go.
void run_on_threads(unsigned count, const std::function<void(unsigned)>& work);

}  // namespace minlex
