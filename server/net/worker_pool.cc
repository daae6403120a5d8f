#include "server/net/worker_pool.h"

#include <algorithm>
#include <boost/asio/post.hpp>
#include <utility>

namespace minlex::server {
namespace {

// In steps. The first is some milliseconds: more than the largest batch of lookups takes.
constexpr std::array<std::uint64_t, kTiers> kPatience{1'500'000, 6'000'000, UINT64_MAX};
constexpr std::array<int, kTiers> kNiceness{2, 10, 19};

}  // namespace

int WorkerPool::niceness(std::size_t tier) { return kNiceness[tier]; }

void WorkerPool::run(std::shared_ptr<Job> job, const Limits& limits, Workers::Done done) {
  Tier& tier = tiers_[job->tier];
  ++tier.jobs;
  post(tier.queue, [this, job = std::move(job), &limits, done = std::move(done)] {
    done(attempt(*job, limits));
  });
}

std::optional<Outcome> WorkerPool::attempt(Job& job, const Limits& limits) {
  Tier& tier = tiers_[job.tier];
  const auto must_stop = [&](std::uint64_t spent) {
    if (spent <= kPatience[job.tier] || !give_way(tier)) return false;
    job.tier = std::ranges::lower_bound(kPatience, spent) - kPatience.begin();
    return true;
  };
  std::optional<Outcome> outcome = run_on_worker(job.query, limits, must_stop, job.cancelled);
  if (outcome) --tier.jobs;
  return outcome;
}

bool WorkerPool::give_way(Tier& tier) const {
  unsigned jobs = tier.jobs;
  return jobs > threads_in_a_tier_ && tier.jobs.compare_exchange_strong(jobs, jobs - 1);
}

}  // namespace minlex::server
