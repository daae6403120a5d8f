#include "base/system/internal/threads.h"

#include <sched.h>

#include <algorithm>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "base/system/internal/control_groups.h"

namespace minlex {

unsigned usable_cores() {
  std::uint64_t count = std::max(1U, std::thread::hardware_concurrency());
#ifdef __linux__
  if (cpu_set_t cores; ::sched_getaffinity(0, sizeof(cores), &cores) == 0)
    count = CPU_COUNT(&cores);
#endif
  return static_cast<unsigned>(std::min(count, own_control_groups().cores));
}

void run_on_threads(unsigned count, const std::function<void(unsigned)>& work) {
  std::vector<std::exception_ptr> failures(std::max(count, 1U));
  const auto guarded = [&](unsigned index) {
    try {
      work(index);
    } catch (...) {
      failures[index] = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> threads;
    for (unsigned index = 1; index < count; ++index) {
      try {
        threads.emplace_back(guarded, index);
      } catch (const std::system_error&) {
        break;
      }
    }
    guarded(0);
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace minlex
