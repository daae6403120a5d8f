#pragma once

#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <functional>
#include <memory>
#include <utility>

#include "server/protocol.h"

namespace minlex::server {

// The queues of the two kinds of worker. Whoever owns this runs threads on them.
struct WorkerPool {
  // Some milliseconds: more than the largest batch of lookups takes.
  static constexpr std::uint64_t kPatience = 1'000'000;

  boost::asio::io_context brisk;
  boost::asio::io_context slow;

  // Calls `done` on the worker.
  void run(std::shared_ptr<Job> job, const Limits& limits, std::function<void(Outcome)> done) {
    post(brisk, [this, job = std::move(job), &limits, done = std::move(done)] {
      if (auto outcome = run_on_worker(job->query, limits, kPatience, job->cancelled)) {
        return done(std::move(*outcome));
      }
      post(slow, [job, &limits, done] {
        done(run_on_worker(job->query, limits, UINT64_MAX, job->cancelled).value_or(Outcome()));
      });
    });
  }
};

}  // namespace minlex::server
