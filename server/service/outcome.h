#pragma once

#include <absl/functional/function_ref.h>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "server/service/method.h"

// Runs queries and turns their errors into statuses. Most queries take microseconds, and are
// answered on the thread that read them. A query that reaches its budget's first periodic check is
// abandoned there and run again from the start on a worker (see net/worker_pool.h), which wastes
// about Budget::kStepsBetweenChecks steps.
namespace minlex::server {

struct Outcome {
  StatusCode status = StatusCode::kOk;
  std::string error;
  Reply reply;
  bool is_temporary = false;  // The same request may succeed later.
};

using Query = absl::FunctionRef<Reply(Budget&)>;

// Runs the query on the calling thread, and adds its cost to `steps`. Returns nullopt if the query
// is too slow and needs a worker.
std::optional<Outcome> run_if_quick(Query query, const Limits& limits, std::uint64_t& steps);

// Runs the query on a worker, polling `cancelled` and `must_stop` as it goes. Returns CANCELLED
// once `cancelled` is set, and nullopt once `must_stop` returns true.
std::optional<Outcome> run_on_worker(Query query, const Limits& limits,
                                     absl::FunctionRef<bool()> must_stop,
                                     const std::atomic<bool>& cancelled);

// Runs `work` now, and returns an answer that repeats its outcome. So no exception has to pass from
// one thread to another.
Answer settle(const Answer& work);
// Runs the answer. Returns nullopt if there is none, and so the handler must run again.
std::optional<Outcome> outcome_of(const Answer& answer);
// Restates the error that ends a call whose write is under way, so that it does not promise that
// nothing was written.
Outcome in_doubt(Outcome outcome);

// The errors with which the sessions refuse or end a call that is over a limit.
Outcome request_too_large(const Limits& limits);
Outcome out_of_buffers();
Outcome too_many_connections();
Outcome outlived_reloads();

}  // namespace minlex::server
