#include "server/live/revision_waits.h"

#include <fmt/format.h>

#include "minlex/store.h"

namespace minlex::server {

void RevisionWaits::add(std::uint64_t revision, Resume resume) {
  constexpr std::chrono::seconds kLongestWait{5};
  constexpr std::size_t kMostWaits = 100'000;
  const std::scoped_lock lock(mutex_);
  if (revision <= reached_) return resume({});
  if (waits_.size() >= kMostWaits)
    throw StoreError(StoreFault::kBusy, "too many reads are waiting for a revision; try again");
  waits_.emplace(revision, Wait{std::move(resume), Clock::now() + kLongestWait});
}

void RevisionWaits::reach(std::uint64_t revision) {
  const std::scoped_lock lock(mutex_);
  reached_ = revision;
  while (!waits_.empty() && waits_.begin()->first <= revision)
    waits_.extract(waits_.begin()).mapped().resume({});
}

void RevisionWaits::fail_overdue(Clock::time_point now) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(waits_, [&](const auto& entry) {
    const auto& [revision, wait] = entry;
    if (now < wait.deadline) return false;
    wait.resume([reached = reached_, wanted = revision]() -> Reply {
      throw CallError(StatusCode::kUnavailable,
                      fmt::format("this server is at revision {}, and has not reached {}; try "
                                  "again, or ask another replica",
                                  reached, wanted));
    });
    return true;
  });
}

}  // namespace minlex::server
