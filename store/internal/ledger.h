#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "minlex/store.h"
#include "store/internal/disk.h"
#include "store/internal/versions.h"
#include "store/log/folder.h"
#include "store/state/state.h"

namespace minlex::store {

// A store's state together with its folder. A group is logged, then applied, then published. It has
// no thread of its own, and any thread may use it.
class Ledger {
 public:
  struct Events {
    std::function<void(std::uint64_t revision)> on_publish;
    std::function<void()> on_upkeep_needed;
  };

  // With a null disk, nothing is kept.
  Ledger(std::unique_ptr<Disk> disk, StoreOptions options, Events events = {});
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;
  ~Ledger();

  const Versions& versions() const noexcept { return versions_; }
  Standing standing() const;
  // Returns what a message calls the folder.
  std::string path() const { return folder_ ? folder_->path() : "this server"; }
  SeedUse use_of_seed(std::string_view name, std::uint64_t checksum) const;
  void warn(const std::string& message) const;

  // `position` is 0 for a group of this store's own, which is synced. A group from etcd is not, as
  // it can be fetched again. Throws kUnavailable if the group could not be logged.
  std::vector<Verdict> commit(std::string_view group, std::uint64_t position = 0);
  // Call it when no further group is waiting.
  void rest();
  // Slows the caller as the memory or the log nears its limit, and holds it up at the limit.
  // Returns why no room is to be expected, or the empty string once there is room.
  std::string wait_for_room(const std::stop_token& stop);

  StoreImage capture();
  // Takes the place of the whole state.
  void restore(std::string_view state, const FileSource& files);
  // Marks the state as that of a cluster at this position, or with 0 as standing alone. No group
  // may be committed meanwhile.
  void set_cluster(std::uint64_t cluster, std::uint64_t position = 0);

  // What upkeep there is to do.
  struct Backlog {
    struct Waiting {
      std::string name;
      std::uint64_t bytes;
      std::uint64_t file_bytes;
      LiveDictionary::Clock::time_point last_write;
      LiveDictionary::Clock::duration last_merge_time;
    };
    std::vector<Waiting> dictionaries;
    std::uint64_t waiting_bytes = 0;
    bool is_log_long = false;
    bool has_unsaved_files = false;
  };
  Backlog backlog() const;
  // Folds the dictionary's waiting changes into a new file. `run` runs the slow part, to its end.
  // If meanwhile they grow to several times their size, it starts again with all of them.
  using Runner = std::function<void(const std::function<void()>&)>;
  DictionarySnapshot merge(std::string_view name, const Runner& run = {});
  // Saves a snapshot, and trims the log.
  void checkpoint();
  // Says why upkeep is failing, or with the empty string that it is not.
  void set_upkeep_fault(std::string fault);

  struct Counts {
    std::atomic<std::uint64_t> groups = 0;
    std::atomic<std::uint64_t> log_bytes = 0;  // Since the last snapshot.
    std::atomic<std::uint64_t> log_faults = 0;
    std::atomic<std::uint64_t> upkeep_faults = 0;
    std::atomic<std::uint64_t> snapshots = 0;
    std::atomic<std::uint64_t> delay_nanoseconds = 0;  // Spent in wait_for_room().
  };
  const Counts& counts() const noexcept { return counts_; }

 private:
  // It requires `merging_`, and takes `mutex_` itself.
  DictionarySnapshot merge_version(std::string_view name, const Version& source, const Runner& run);

  // These require `mutex_`.
  void require_intact() const;
  void change_state(const std::function<void()>& change);
  std::uint64_t log_bytes_for_a_snapshot() const;
  double fullness() const;

  StoreOptions options_;
  Events events_;
  Versions versions_;
  Counts counts_;

  std::mutex merging_;
  std::mutex saving_;
  mutable std::mutex mutex_;  // It is taken after those two, and guards all that follows.
  std::condition_variable_any has_room_;
  StoreState state_;
  std::optional<Folder> folder_;
  std::string fatal_fault_;  // Why the state is unusable, if it is.
  std::string log_fault_;
  std::string upkeep_fault_;
  std::uint64_t saved_state_bytes_ = 0;
  std::uint64_t saved_file_changes_ = 0;
  std::uint64_t unreported_bytes_ = 0;  // Those logged since upkeep was last called for.
};

}  // namespace minlex::store
