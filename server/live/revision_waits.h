#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <mutex>

#include "server/service/method.h"

namespace minlex::server {

// The reads that wait for a revision. Any thread may use it.
class RevisionWaits {
 public:
  using Clock = std::chrono::steady_clock;

  // Has the read run again once the revision is reached. Throws if too many reads are waiting.
  void add(std::uint64_t revision, Resume resume);
  void reach(std::uint64_t revision);
  // Fails the reads that have waited too long.
  void fail_overdue(Clock::time_point now);

 private:
  struct Wait {
    Resume resume;
    Clock::time_point deadline;
  };

  std::mutex mutex_;
  std::uint64_t reached_ = 0;
  std::multimap<std::uint64_t, Wait> waits_;
};

}  // namespace minlex::server
