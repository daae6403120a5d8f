#pragma once

#include <absl/functional/function_ref.h>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "server/service/method.h"

// Most queries take microseconds, and are answered on the thread that read them. One that turns
// out to take longer is dropped there and run again on a worker: see net/worker_pool.h.
namespace minlex::server {

struct Outcome {
  StatusCode status = StatusCode::kOk;
  std::string error;
  Reply reply;
  bool is_temporary = false;  // The same request may succeed later.
};

using Query = absl::FunctionRef<Reply(Budget&)>;

// Nothing if the query needs a worker. Adds what it spent to `steps`.
std::optional<Outcome> run_if_quick(Query query, const Limits& limits, std::uint64_t& steps);

// The same on a worker: nothing once `must_stop` says so.
std::optional<Outcome> run_on_worker(Query query, const Limits& limits,
                                     absl::FunctionRef<bool()> must_stop,
                                     const std::atomic<bool>& cancelled);

// The refusals that both protocols make.
Outcome request_too_large(const Limits& limits);
Outcome out_of_buffers();
Outcome too_many_connections();
Outcome outlived_reloads();

}  // namespace minlex::server
