#pragma once

#include <array>
#include <atomic>
#include <boost/asio/io_context.hpp>
#include <memory>

#include "server/protocol.h"

namespace minlex::server {

// Multilevel feedback queues: a job starts in the first tier, and gives way once it has run past
// the tier's patience and another job waits there. It then starts again in a later tier, whose
// threads have a lower priority. So a job waits only behind work of about its own length, and an
// idle server starts nothing twice.
class WorkerPool {
 public:
  explicit WorkerPool(unsigned threads_in_a_tier) : threads_in_a_tier_(threads_in_a_tier) {}

  // The owner runs that many threads on each tier's queue, each lowered by niceness(tier).
  boost::asio::io_context& queue(std::size_t tier) { return tiers_[tier].queue; }
  static int niceness(std::size_t tier);

  // Calls `done` on the worker.
  void run(std::shared_ptr<Job> job, const Limits& limits, Workers::Done done);

 private:
  struct Tier {
    boost::asio::io_context queue;
    std::atomic<unsigned> jobs = 0;  // Running or waiting.
  };

  std::optional<Outcome> attempt(Job& job, const Limits& limits);
  // Takes one job off the tier's count if another is waiting for a thread.
  bool give_way(Tier& tier) const;

  unsigned threads_in_a_tier_;
  std::array<Tier, kTiers> tiers_;
};

}  // namespace minlex::server
