#pragma once

#include <array>
#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "server/protocol.h"

namespace minlex::server {

// Runs slow queries, scheduled by a multilevel feedback queue whose levels are called tiers. A job
// starts in the first tier, which has enough threads for its jobs to share the processors instead
// of queueing. If a job runs past its tier's time slice while there are more jobs than cores, it is
// stopped, and is later restarted from the beginning in a later tier, at a lower priority. So short
// jobs do not wait for long ones to end, and an idle pool never restarts a job. The cost is the
// work thrown away, at most once for each tier but the last.
class WorkerPool {
 public:
  explicit WorkerPool(unsigned cores);
  // Waits for the running jobs, and drops the others.
  ~WorkerPool();

  // Queues the job in its tier, and later calls `done` on the worker's thread. `limits` must stay
  // valid until then. Any thread may call it.
  void run(std::shared_ptr<Job> job, const Limits& limits, Workers::Done done);

 private:
  struct Task {
    std::shared_ptr<Job> job;
    const Limits* limits;
    Workers::Done done;
  };

  struct Tier {
    std::mutex mutex;
    std::condition_variable_any has_work;
    std::deque<Task> waiting;
    std::atomic<unsigned> jobs = 0;  // The jobs that are running or waiting.
    std::vector<std::jthread> threads;
  };

  void add_thread(std::size_t tier);
  void work(const std::stop_token& stop, Tier& tier);
  // Runs the job. Returns nullopt if it had to yield, and `job.tier` is then a later tier.
  std::optional<Outcome> attempt(Job& job, const Limits& limits);
  // Whether this tier and the later ones have more jobs than there are cores.
  bool is_oversubscribed(std::size_t tier) const;

  unsigned cores_;
  std::array<Tier, kTiers> tiers_;
};

}  // namespace minlex::server
