#pragma once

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
// the store, the more of them share a sync.
class CommitQueue {
 public:
  // It is called on the queue's thread, and must neither throw nor wait.
  using Done = std::function<void(const Verdict&)>;

  // Both must outlive the queue.
  CommitQueue(Ledger& ledger, Log& log);
  // Finishes the group that is being committed, and refuses the rest.
  ~CommitQueue();

  // If too much is queued, this waits for room if it `may_wait`, and otherwise throws kBusy.
  void submit(std::string entry, Done done, bool may_wait);

 private:
  struct Queued {
    std::string entry;
    Done done;
  };

  void run(const std::stop_token& stop);
  // Returns nothing once the queue is stopped and empty.
  std::vector<Queued> take_group(const std::stop_token& stop);
  void commit(std::vector<Queued>& queued, const std::stop_token& stop);

  Ledger& ledger_;
  Log& log_;
  std::mutex mutex_;
  std::condition_variable has_entries_;
  std::condition_variable has_room_;
  std::deque<Queued> queue_;
  std::size_t queued_bytes_ = 0;
  std::jthread thread_;
};

}  // namespace minlex::store
