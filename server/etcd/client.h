#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "server/client/internal/channel.h"
#include "server/etcd/etcd.pb.h"
#include "server/internal/options.h"

namespace minlex::etcd {

// Calls one member of an etcd cluster, and after a failure the next. It does not retry, and throws
// CallError. Only one thread at a time may use it.
class Client {
 public:
  using Timeout = std::chrono::milliseconds;

  // Throws if a URL or a file of TLS is unusable.
  explicit Client(const server::EtcdOptions& options);

  std::size_t members() const noexcept { return addresses_.size(); }
  const std::string& member() const noexcept { return addresses_[current_]; }
  void try_next_member();

  Got get(const Get& request, Timeout timeout);
  Transacted transact(const Transaction& request, Timeout timeout);
  void compact(std::int64_t revision, Timeout timeout);
  // Opens a stream of Watch and Watched messages. It fails if the member loses its leader.
  detail::MessageStream watch(Timeout timeout);

 private:
  detail::Channel& channel();
  template <typename Reply>
  Reply call(const char* path, const google::protobuf::MessageLite& request, Timeout timeout);

  std::vector<std::string> addresses_;
  ClientOptions connection_;
  std::size_t current_ = 0;
  // Each new one reads the files of TLS again, so a renewed certificate needs no restart.
  std::unique_ptr<detail::Channel> channel_;
};

// Returns an error's text without the client's advice, which is about minlex's own servers.
std::string reason_of(const std::exception& error);

// These add to a transaction.
void require_value(Transaction& transaction, const std::string& key, const std::string& value);
// A missing key was modified at 0.
void require_modified_at(Transaction& transaction, const std::string& key, std::int64_t revision);
void require_modified_before(Transaction& transaction, const std::string& key,
                             const std::string& end, std::int64_t revision);
void add_put(Transaction& transaction, const std::string& key, std::string_view value);
void add_delete(Transaction& transaction, const std::string& key, const std::string& end);

}  // namespace minlex::etcd
