#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "minlex/client.h"
#include "server/wire/internal/address.h"
#include "server/wire/internal/tls.h"

namespace minlex::detail {

// Makes unary gRPC calls to one address, connecting when needed. Any thread may use it, and the
// calls run one at a time.
class Channel {
 public:
  Channel(std::string_view address, ClientOptions options);
  ~Channel();

  // Sends a serialized request and returns the serialized reply, or throws CallError. The call is
  // retried, at most twice, if a reused connection turns out to be closed or the server refuses the
  // stream.
  std::string call(const std::string& path, std::string_view request);

  std::chrono::milliseconds timeout() const noexcept { return options_.timeout; }

 private:
  class Http2Connection;

  std::string authority_;
  wire::Address address_;
  ClientOptions options_;
  std::optional<wire::TlsContext> tls_;
  std::mutex mutex_;
  std::unique_ptr<Http2Connection> connection_;
};

}  // namespace minlex::detail
