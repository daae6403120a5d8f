#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "server/catalog/pins.h"
#include "server/catalog/reloader.h"
#include "server/service/method.h"

namespace minlex::server {

enum class Port : std::uint8_t { kGrpc, kHttp };

// One thread's counts of finished calls. Only that thread writes them, and any may read them.
class CallCounts {
 public:
  CallCounts();

  // `method` is null if the call named no known method.
  void record(Port port, const Method* method, StatusCode status,
              std::chrono::nanoseconds time) noexcept;

 private:
  friend struct Metrics;
  // The upper bounds of the histogram's buckets, in microseconds.
  static constexpr auto kBounds = std::to_array<std::int64_t>(
      {10, 25, 50, 100, 250, 500, 1'000, 2'500, 10'000, 50'000, 250'000, 1'000'000, 10'000'000});
  using Counter = std::atomic<std::uint64_t>;
  struct Row {
    std::array<Counter, static_cast<std::size_t>(StatusCode::kUnauthenticated) + 1> by_status{};
    std::array<Counter, kBounds.size() + 1> by_time{};
    Counter nanoseconds = 0;
  };

  // Indexed by method and then by port. Calls to unknown methods come last.
  std::vector<Row> rows_;
};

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
  std::string to_text(const Dictionaries& dictionaries) const;

 private:
  void write_calls(std::string& counts, std::string& times, std::size_t row) const;
};

}  // namespace minlex::server
