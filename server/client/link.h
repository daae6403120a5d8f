#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "server/wire/internal/address.h"
#include "server/wire/internal/tls.h"

namespace minlex::detail {

// A blocking TCP connection, with or without TLS. Failures throw CallError.
class Link {
 public:
  using Deadline = std::chrono::steady_clock::time_point;

  Link(const wire::Address& address, const std::optional<wire::TlsContext>& tls, Deadline deadline);
  ~Link();

  void write(std::string_view bytes, Deadline deadline);
  // Returns false if nothing has come by then. Unlike a deadline, that does not end the link.
  bool has_input_by(Deadline time);
  // Waits for at least one byte. The view is valid until the next read.
  std::string_view read(Deadline deadline);

 private:
  class Socket;
  void exchange_encrypted(Deadline deadline);

  std::unique_ptr<Socket> socket_;
  std::optional<wire::TlsLayer> tls_;
  std::string plain_;
  bool is_plain_unread_ = false;  // read() has not yet returned the bytes in plain_.
};

}  // namespace minlex::detail
