#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "store/internal/ledger.h"
#include "store/internal/log.h"

namespace minlex::store {

// Group commit. Entries that arrive while one group is being synced form the next, so the busier
// the store, the more of them share a sync. Writers who have just been answered tend to write again
// at once, so a group also waits briefly for as many entries as were under way at the last sync.
class CommitQueue {
 public:
  // Receives a verdict for each entry, on any thread. It must neither throw nor wait.
  using Done = std::function<void(std::vector<Verdict>)>;

  // Returns the room that an entry takes in the queue, and at most in a group.
  static std::size_t size_of(const std::string& entry) noexcept { return entry.size() + 256; }

  // Both must outlive the queue.
  CommitQueue(Ledger& ledger, Log& log);
  // Finishes the group that is being committed, and refuses the rest.
  ~CommitQueue();

  // The entries must fit one group. If too much is queued, this waits for room if it `may_wait`,
  // and otherwise refuses them with kBusy.
  void submit(std::vector<std::string> entries, Done done, bool may_wait);

 private:
  struct Queued {
    void refuse(const std::exception& refusal) const { done({entries.size(), Verdict(refusal)}); }

    std::vector<std::string> entries;
    Done done;
    std::size_t bytes = 0;
  };

  void run(const std::stop_token& stop);
  // Returns nothing once the queue is stopped and empty.
  std::vector<Queued> take_group(const std::stop_token& stop);
  void commit(std::vector<Queued>& queued, const std::stop_token& stop);
  void expect_writers(std::size_t answered, std::chrono::nanoseconds commit_time);

  Ledger& ledger_;
  Log& log_;
  std::string group_;
  std::mutex mutex_;
  std::condition_variable has_entries_;
  std::condition_variable has_room_;
  std::deque<Queued> queue_;
  std::size_t queued_bytes_ = 0;
  std::size_t queued_entries_ = 0;
  std::size_t expected_entries_ = 0;
  std::chrono::steady_clock::time_point expected_until_;
  std::size_t entries_to_wake_for_ = 1;
  std::jthread thread_;
};

}  // namespace minlex::store
