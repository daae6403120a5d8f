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

// Makes the snapshots, on a thread of its own, so that no call waits for a file.
class Reloader {
 public:
  // Must not return before new calls see the snapshot.
  using Publish = std::function<void(const Snapshot&)>;

  // Loads everything, and throws at the first fault.
  Reloader(const ServerOptions& options, ReloadCounts& counts);

  // Publishes the first snapshot, and from then on each new one, until stop().
  void start(Publish publish);
  void stop();
  // Asks for everything to be read again: dictionaries, token and certificates.
  void request_reload();

 private:
  void run(const std::stop_token& stop);
  void refresh(bool everything);
  void read_token();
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
