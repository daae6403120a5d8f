#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <string>

#include "server/call_counts.h"
#include "server/catalog/pins.h"
#include "server/catalog/reloader.h"

namespace minlex::server {

struct Metrics {
  std::deque<CallCounts> calls;  // One for each event loop's thread.
  ReloadCounts reloading;
  Pins pins;
  std::atomic<std::uint64_t> connections = 0;
  std::atomic<std::uint64_t> refused_connections = 0;
  std::atomic<std::uint64_t> accept_errors = 0;
  std::atomic<std::uint64_t> buffered_bytes = 0;
  std::atomic<std::uint64_t> buffering_connections = 0;
  std::atomic<std::uint64_t> worker_queries = 0;

  // Returns all the metrics in Prometheus's text format. Any thread may call it.
  std::string to_text(const Snapshot& snapshot) const;
};

}  // namespace minlex::server
