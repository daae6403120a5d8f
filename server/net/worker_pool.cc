#include "server/net/worker_pool.h"

#include <algorithm>
#include <cassert>
#include <ctime>
#include <system_error>
#include <utility>

#include "server/log.h"
#include "server/process.h"

namespace minlex::server {
namespace {

using std::chrono::milliseconds;
using std::chrono::nanoseconds;

// How long a job may run in each tier before it has to yield to others. This is processor time, not
// steps, because one query's steps can be ten times as slow as another's. The first slice is longer
// than the largest batch of lookups takes.
constexpr std::array<nanoseconds, kTiers> kTimeSlices{milliseconds(12), milliseconds(100),
                                                      nanoseconds::max()};
constexpr std::array<int, kTiers> kNiceness{5, 14, 19};
// How many threads the first tier may have beyond one for each core. Its short time slice bounds
// the memory that their jobs can take.
constexpr unsigned kSpareThreads = 30;

nanoseconds thread_time() {
  timespec now{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return std::chrono::seconds(now.tv_sec) + nanoseconds(now.tv_nsec);
}

}  // namespace

WorkerPool::WorkerPool(unsigned cores) : cores_(cores) {
  for (std::size_t tier = 0; tier < kTiers; ++tier) add_thread(tier);
}

WorkerPool::~WorkerPool() {
  for (Tier& tier : tiers_) {
    for (std::jthread& thread : tier.threads) thread.request_stop();
  }
}

void WorkerPool::run(std::shared_ptr<Job> job, const Limits& limits, Workers::Done done) {
  const std::size_t index = job->tier;
  assert(index < kTiers);
  Tier& tier = tiers_[index];
  const std::scoped_lock lock(tier.mutex);
  tier.waiting.push_back({std::move(job), &limits, std::move(done)});
  tier.has_work.notify_one();
  if (tier.threads.size() >= std::min(++tier.jobs, cores_ + (index == 0 ? kSpareThreads : 0)))
    return;
  try {
    add_thread(index);
  } catch (const std::system_error&) {
    return;  // The tier's existing threads will run the job.
  }
}

void WorkerPool::add_thread(std::size_t tier) {
  tiers_[tier].threads.emplace_back([this, tier](const std::stop_token& stop) {
    lower_thread_priority(kNiceness[tier]);
    work(stop, tiers_[tier]);
  });
}

void WorkerPool::work(const std::stop_token& stop, Tier& tier) {
  while (true) {
    std::unique_lock lock(tier.mutex);
    tier.has_work.wait(lock, stop, [&] { return !tier.waiting.empty(); });
    if (stop.stop_requested()) return;
    const Task task = std::move(tier.waiting.front());
    tier.waiting.pop_front();
    lock.unlock();
    try {
      task.done(attempt(*task.job, *task.limits));
    } catch (const std::exception& error) {
      log_error(error.what());
    }
  }
}

std::optional<Outcome> WorkerPool::attempt(Job& job, const Limits& limits) {
  Tier& tier = tiers_[job.tier];
  const nanoseconds start = thread_time();
  const auto must_stop = [&] {
    if (!is_oversubscribed(job.tier)) return false;
    const nanoseconds spent = thread_time() - start;
    if (spent <= kTimeSlices[job.tier]) return false;
    job.tier = std::ranges::lower_bound(kTimeSlices, spent) - kTimeSlices.begin();
    return true;
  };
  std::optional<Outcome> outcome = run_on_worker(job.query, limits, must_stop, job.cancelled);
  assert(tier.jobs > 0);
  --tier.jobs;
  return outcome;
}

bool WorkerPool::is_oversubscribed(std::size_t tier) const {
  unsigned jobs = 0;
  for (; tier < kTiers; ++tier) jobs += tiers_[tier].jobs;
  return jobs > cores_;
}

}  // namespace minlex::server
