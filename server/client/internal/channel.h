#pragma once

#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "minlex/client.h"
#include "server/wire/internal/address.h"
#include "server/wire/internal/tls.h"

namespace minlex::detail {

class Http2Connection;

// A gRPC call that streams in both directions, on a connection of its own. Failures throw
// CallError.
class MessageStream {
 public:
  // `timeout` bounds each wait for the socket, once a message has begun.
  MessageStream(std::unique_ptr<Http2Connection> connection, std::string authority,
                std::chrono::milliseconds timeout);
  ~MessageStream();

  void send(std::string_view message);
  // Returns nothing if no message has begun to arrive by then.
  std::optional<std::string> receive(std::chrono::steady_clock::time_point until);

 private:
  std::unique_ptr<Http2Connection> connection_;
  std::string authority_;
  std::chrono::milliseconds timeout_;
};

// Makes gRPC calls to one address, connecting when needed. Any thread may use it, and the
// calls run one at a time.
class Channel {
 public:
  using Headers = std::vector<std::pair<std::string, std::string>>;

  // Each call also gets the headers in `more`.
  Channel(std::string_view address, ClientOptions options, Headers more = {});
  ~Channel();

  // Sends a serialized request and returns the serialized reply, or throws CallError. The call is
  // retried, at most twice, if a reused connection turns out to be closed or the server refuses the
  // stream. So a request that changes anything must have an id.
  std::string call(const std::string& path, std::string_view request,
                   std::chrono::milliseconds timeout);
  MessageStream open_stream(const std::string& path, std::chrono::milliseconds timeout) const;

  std::chrono::milliseconds timeout() const noexcept { return options_.timeout; }

 private:
  void start_call(Http2Connection& connection, const std::string& path,
                  std::chrono::milliseconds timeout) const;

  std::string authority_;
  wire::Address address_;
  ClientOptions options_;
  Headers headers_;
  std::optional<wire::TlsContext> tls_;
  std::mutex mutex_;
  std::unique_ptr<Http2Connection> connection_;
};

}  // namespace minlex::detail
