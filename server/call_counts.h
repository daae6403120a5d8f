#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "server/service/method.h"

namespace minlex::server {

enum class Port : std::uint8_t { kGrpc, kHttp };
inline constexpr std::size_t kPorts = 2;

// One thread's counts of finished calls. Only that thread writes them, and any may read them.
class CallCounts {
 public:
  CallCounts();

  // `method` is null if the call named no known method, and `dictionary` is empty if it used none.
  void record(Port port, const Method* method, std::string_view dictionary, StatusCode status,
              std::chrono::nanoseconds time) noexcept;

  // Returns the sums of the threads' counts, in Prometheus's text format.
  static std::string to_text(const std::deque<CallCounts>& threads);

 private:
  // The upper bounds of the histogram's buckets, in microseconds.
  static constexpr auto kBounds = std::to_array<std::int64_t>(
      {10, 25, 50, 100, 250, 500, 1'000, 2'500, 10'000, 50'000, 250'000, 1'000'000, 10'000'000});
  using Counter = std::atomic<std::uint64_t>;
  struct Row {
    std::array<Counter, static_cast<std::size_t>(StatusCode::kUnauthenticated) + 1> by_status{};
    std::array<Counter, kBounds.size() + 1> by_time{};
    Counter nanoseconds = 0;
  };
  struct Sum {
    std::uint64_t calls = 0;
    std::uint64_t nanoseconds = 0;
  };
  using ByDictionary =
      std::map<std::string, std::map<std::pair<const Method*, StatusCode>, Sum>, std::less<>>;

  static void write_row(const std::deque<CallCounts>& threads, std::size_t row, std::string& counts,
                        std::string& times);
  static std::string by_dictionary_text(const std::deque<CallCounts>& threads);

  // Indexed by method and then by port. Calls to unknown methods come last.
  std::vector<Row> rows_;
  mutable std::mutex mutex_;
  ByDictionary by_dictionary_;
};

}  // namespace minlex::server
