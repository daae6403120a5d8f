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

// Multilevel feedback queues. A job starts in the first tier, which has enough threads for its jobs
// to share the processors instead of queueing. One that has run past its tier's patience gives way
// if others compete with it, and starts again in a later tier, at a lower priority. So short work
// never waits for long work to end, and an idle server starts nothing twice.
class WorkerPool {
 public:
  explicit WorkerPool(unsigned cores);
  // Waits for the running jobs, and drops the others.
  ~WorkerPool();

  // Calls `done` on the worker.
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
    std::atomic<unsigned> jobs = 0;  // Running or waiting.
    std::vector<std::jthread> threads;
  };

  void add_thread(std::size_t tier);
  void work(const std::stop_token& stop, Tier& tier);
  std::optional<Outcome> attempt(Job& job, const Limits& limits);
  // Whether this tier and the later ones have more jobs than there are cores.
  bool is_crowded(std::size_t tier) const;

  unsigned cores_;
  std::array<Tier, kTiers> tiers_;
};

}  // namespace minlex::server
