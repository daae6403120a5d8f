#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>

namespace minlex::etcd {

using Clock = std::chrono::steady_clock;

// How a replica stands with etcd. Any thread may read it.
struct Status {
  double lag_seconds() const {
    return std::chrono::duration<double>(Clock::now() - up_to_date_at.load()).count();
  }

  std::atomic<bool> has_joined = false;  // It has the dictionaries of some revision.
  std::atomic<bool> is_connected = false;
  // It has applied all that etcd had at this time. Until then, this is when it started.
  std::atomic<Clock::time_point> up_to_date_at = Clock::now();
  std::atomic<std::uint64_t> log_bytes = 0;
  std::atomic<std::uint64_t> faults = 0;
  std::atomic<std::uint64_t> snapshots_read = 0;
  std::atomic<std::uint64_t> snapshots_written = 0;
};

}  // namespace minlex::etcd
