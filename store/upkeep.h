#pragma once

#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "store/internal/ledger.h"

namespace minlex::store {

// The thread that decides when to merge and when to save a snapshot, and does so.
class Upkeep {
 public:
  // Waits for the task that is running.
  void stop() { thread_ = {}; }
  // Both arguments must outlive the thread.
  void start(Ledger& ledger, const StoreOptions& options);
  // Has it look at the backlog again. Any thread may call it, even before start().
  void wake();

 private:
  using Clock = std::chrono::steady_clock;
  struct Task {
    Clock::time_point due = Clock::time_point::max();
    std::string dictionary;  // It is empty for a snapshot.
  };
  struct Failure {
    Clock::time_point retry;
    std::string message;
  };

  void run(const std::stop_token& stop);
  Task next_task(const Ledger::Backlog& backlog);
  void perform(const Task& task);

  Ledger* ledger_ = nullptr;
  const StoreOptions* options_ = nullptr;
  Clock::time_point next_snapshot_;
  std::map<std::string, Failure> failures_;  // By a task's `dictionary`.

  std::mutex mutex_;
  std::condition_variable_any wake_;
  bool is_woken_ = false;
  std::jthread thread_;
};

}  // namespace minlex::store
