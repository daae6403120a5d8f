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

// Unary gRPC calls to one address, one at a time.
class Channel {
 public:
  Channel(std::string_view address, ClientOptions options);
  ~Channel();

  // Takes and returns a serialized message. A call that meets a connection's end is made again.
  std::string call(const std::string& path, std::string_view request);

  std::chrono::milliseconds timeout() const noexcept { return options_.timeout; }

 private:
  class Conversation;

  std::string authority_;
  wire::Address address_;
  ClientOptions options_;
  std::optional<wire::TlsContext> tls_;
  std::mutex mutex_;
  std::unique_ptr<Conversation> conversation_;
};

}  // namespace minlex::detail
