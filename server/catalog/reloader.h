#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <thread>

#include "server/catalog/catalog.h"
#include "server/internal/options.h"

namespace minlex::server {

struct ReloadCounts {
  std::atomic<std::uint64_t> reloads = 0;
  std::atomic<std::uint64_t> faults = 0;
  std::atomic<std::uint64_t> verified = 0;
};

// Reloads the served files and publishes each result as a new snapshot. It has a thread of its own,
// so that no call waits for a file to be read.
class Reloader {
 public:
  // Puts a snapshot into service. It must not return until new calls see the snapshot.
  using Publish = std::function<void(const Snapshot&)>;

  // Loads the dictionaries, the tokens and the certificates. Throws at the first that fails. `live`
  // is null, or outlives the reloader.
  Reloader(const ServerOptions& options, ReloadCounts& counts, Live* live);

  // Publishes the first snapshot on the calling thread. Until stop(), each later one is published
  // on the reloader's thread.
  void start(Publish publish);
  void stop();
  // Asks for the dictionaries, the tokens and the certificates to be read again, and returns at
  // once. Any thread may call it.
  void request_reload();

 private:
  void run(const std::stop_token& stop);
  bool is_waiting_for_live() const;
  void refresh(bool is_full_reload);
  void read_tokens();
  void read_certificates();

  const ServerOptions& options_;
  ReloadCounts& counts_;
  Catalog catalog_;
  Snapshot snapshot_;
  Publish publish_;

  std::mutex mutex_;
  std::condition_variable_any wake_;
  bool is_requested_ = false;
  std::jthread thread_;
};

}  // namespace minlex::server
