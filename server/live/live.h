#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <thread>

#include "server/etcd/status.h"
#include "server/internal/options.h"
#include "server/live/revision_waits.h"
#include "server/live/transfers.h"
#include "store/internal/engine.h"

namespace boost::asio {
class thread_pool;  // NOLINT(readability-identifier-naming): Asio's name.
}

namespace minlex::server {

// A server's live dictionaries: its store, and what calls need around it. Any thread may use it.
class Live {
 public:
  static bool is_wanted(const ServerOptions& options) {
    return !options.data_folder.empty() || !options.etcd.urls.empty();
  }

  // Opens the store. A replica then catches up, unless etcd cannot be reached.
  explicit Live(const ServerOptions& options);
  ~Live();

  store::Engine& engine() noexcept { return engine_; }
  const store::Ledger& ledger() const noexcept { return engine_.ledger(); }
  const store::Versions& versions() const noexcept { return engine_.versions(); }
  RevisionWaits& waits() noexcept { return waits_; }
  Transfers& transfers() noexcept { return transfers_; }
  // Returns null unless the server is a replica.
  const etcd::Status* etcd() const noexcept { return etcd_.get(); }

  bool has_folder() const noexcept { return has_folder_; }
  // A new replica has none until it has reached etcd.
  bool has_dictionaries() const noexcept { return !etcd_ || etcd_->has_joined; }
  bool takes_writes() const noexcept { return !etcd_ || etcd_->is_connected; }

  // Makes a served file the dictionary of that name, and returns true, unless it is that already.
  // Throws kConflict if that would undo a write.
  bool seed(const std::string& name, const Dictionary& file);

  // Returns a Later that runs `work` on a thread where it may block.
  Later errand(Answer work);

 private:
  bool has_folder_;
  std::unique_ptr<etcd::Status> etcd_;
  RevisionWaits waits_;
  store::Engine engine_;
  Transfers transfers_;
  std::atomic<unsigned> errands_ = 0;
  std::unique_ptr<boost::asio::thread_pool> errand_threads_;
  std::jthread timer_;
};

}  // namespace minlex::server
