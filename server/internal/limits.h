#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

namespace minlex::server {

// The server's limits. docs/limits.md says what each one bounds and what happens past it.
struct Limits {
  std::uint64_t message_bytes = 4 << 20;
  std::uint64_t batch = 100'000;
  std::uint64_t results = 10'000;
  std::uint64_t work = 20'000'000;
  std::uint64_t streams = 128;
  std::uint64_t resets_a_second = 1'000;
  std::uint64_t connections = 10'000;
  std::uint64_t buffer_bytes = 256 << 20;
  std::uint64_t idle_seconds = 300;
  std::uint64_t slow_query_milliseconds = 0;  // With 0, no query is logged.

  std::chrono::seconds idle_time() const noexcept { return std::chrono::seconds(idle_seconds); }
  // The memory allowed for replaced dictionaries that calls still hold.
  std::uint64_t pinned_bytes() const noexcept { return buffer_bytes / 4; }
};

inline constexpr std::size_t kMaxHeaderBytes = 16 << 10;

}  // namespace minlex::server
