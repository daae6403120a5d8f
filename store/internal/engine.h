#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "minlex/store.h"
#include "store/commit_queue.h"
#include "store/internal/disk.h"
#include "store/internal/ledger.h"
#include "store/internal/log.h"
#include "store/upkeep.h"

namespace minlex::store {

struct EngineOptions {
  StoreOptions store;
  // Makes the log that replicas share. If it is unset, the folder is the log.
  std::function<std::unique_ptr<Log>(Ledger&)> make_shared_log;
  // Takes a replica's folder as a store of its own, which follows its old cluster no more.
  bool detach = false;
  // It is called after each change that readers can see, and must neither throw nor wait.
  std::function<void(std::uint64_t revision)> on_publish;
};

// A running store: a ledger, and the threads that write to it and keep it up. Store is its public
// face, and the server uses it directly. Any thread may use it.
class Engine {
 public:
  Engine(std::unique_ptr<Disk> disk, EngineOptions options);
  ~Engine();

  Ledger& ledger() noexcept { return ledger_; }
  const Ledger& ledger() const noexcept { return ledger_; }
  const Versions& versions() const noexcept { return ledger_.versions(); }
  std::uint64_t largest_file() const noexcept { return log_->largest_file(); }

  // Queues encoded entries that fit one group, and returns at once.
  void submit(std::vector<std::string> entries, CommitQueue::Done done) {
    queue_->submit(std::move(entries), std::move(done), false);
  }
  // Returns once the entry is applied, or throws its refusal.
  WriteResult commit(std::string entry);
  // Verifies the file, and commits its pieces and then an entry of this kind that uses it.
  WriteResult commit_file(EntryKind kind, std::string_view name, const Dictionary& file,
                          const WriteTerms& terms);

 private:
  EngineOptions options_;
  Upkeep upkeep_;
  Ledger ledger_;
  std::unique_ptr<Log> log_;
  std::optional<CommitQueue> queue_;
};

Dictionary empty_dictionary(const DictionaryTraits& traits);
// Returns the one entry that creates an empty dictionary.
std::string encode_create(std::string_view name, const DictionaryTraits& traits,
                          const WriteTerms& terms);

}  // namespace minlex::store
