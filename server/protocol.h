#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "server/metrics.h"
#include "server/service/outcome.h"

// What a connection and the protocol on it know of each other.
namespace minlex::server {

// The clock of every limit on time. Only a test replaces its source, before it starts a thread.
struct Clock : std::chrono::steady_clock {
  static time_point now() noexcept { return source(); }

  static inline time_point (*source)() noexcept = steady_clock::now;
};

enum class Phase : std::uint8_t {
  kServing,
  kLeaving,   // Health says no, so that balancers move away. All else goes on.
  kDraining,  // No new connections or calls.
  kStopping,  // Running calls are ended.
};

// Shared by the connections of one thread, and used on that thread only.
struct ThreadState {
  const Limits& limits;
  Metrics& metrics;
  CallCounts& counts;
  unsigned worker_count = 1;
  std::shared_ptr<const Snapshot> snapshot;
  Phase phase = Phase::kServing;
  Clock::time_point now;                   // When the current event began.
  std::uint64_t oldest_generation = 0;     // Calls that hold an older snapshot must end.
  std::array<bool, kPorts> is_loopback{};  // Whether each Port listens on loopback alone.

  // What health checks are told.
  bool is_serving() const noexcept {
    return phase == Phase::kServing && (snapshot->is_live_ready || !snapshot->dictionaries.empty());
  }
};

// What a connection may do in one turn, before the thread's other connections have theirs.
inline constexpr std::uint64_t kStepsInATurn = 4 * Budget::kStepsBetweenChecks;
inline constexpr std::size_t kBytesInATurn = 64 << 10;

// Workers come in tiers, each for longer work than the one before.
inline constexpr std::size_t kTiers = 3;

// A query for a worker. It owns all that it reads.
struct Job {
  std::function<Reply(Budget&)> query;
  std::atomic<bool> cancelled = false;
  std::size_t tier = 0;
  std::string noted_name;  // For the query's Context.
};

class Workers {
 public:
  // It is given no outcome if the job has proved too long for its tier. The job then has a later
  // tier, and is to be submitted again.
  using Done = std::function<void(std::optional<Outcome>)>;

  virtual ~Workers() = default;
  // Calls `done` on the connection's thread, unless the connection has closed by then.
  virtual void submit(std::shared_ptr<Job> job, Done done) = 0;
  // Runs a reply's `later` now, and calls `done` in the same way. It is given no outcome if the
  // handler is to run again.
  virtual void await(const Later& later, Done done) = 0;
};

// One conversation, as bytes in and bytes out. It never blocks and knows no socket. After each
// event, the connection calls produce() as soon as it can send.
class Protocol {
 public:
  virtual ~Protocol() = default;

  virtual void receive(std::string_view bytes) = 0;
  // Does a turn's work and appends what is to be sent. Returns true if it needs another turn.
  virtual bool produce(std::string& out) = 0;
  virtual bool wants_input() const = 0;
  // Whether produce() has given all that it ever will.
  virtual bool is_finished() const = 0;

  // When on_timer() should next be called. An early call does no harm.
  virtual Clock::time_point next_timer() const = 0;
  virtual void on_timer() = 0;
  virtual void on_phase() = 0;
  // Repeated while a job runs, no input is wanted, and the peer has ended its half of the
  // connection. Only sending something can tell whether it still listens.
  virtual void on_half_close() {}

  // The bytes of waiting requests and replies. shed() refuses calls until at most `bytes` wait.
  virtual std::size_t buffered_bytes() const = 0;
  virtual void shed(std::size_t bytes) = 0;
};

}  // namespace minlex::server
