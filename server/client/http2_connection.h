#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "minlex/status.h"
#include "server/client/link.h"
#include "server/wire/internal/http2.h"

namespace minlex::detail {

// The state of one call in progress.
struct Exchange {
  // Returns the error of a call that has ended, and not with OK.
  CallError error() const;

  std::string request;
  std::size_t sent = 0;
  bool is_request_whole = false;
  std::string reply;
  std::string http_status;
  std::optional<StatusCode> status;
  std::string message;
  std::optional<std::uint32_t> closed_with;  // The HTTP/2 error code, once the stream has closed.
};

// One HTTP/2 connection, which runs one call at a time. It must not be used after it has thrown.
class Http2Connection {
 public:
  Http2Connection(const wire::Address& address, const std::optional<wire::TlsContext>& tls,
                  Link::Deadline deadline);
  Http2Connection(const Http2Connection&) = delete;
  Http2Connection& operator=(const Http2Connection&) = delete;
  ~Http2Connection() = default;

  bool is_usable() const;
  Exchange& exchange() noexcept { return exchange_; }

  void start(const std::vector<nghttp2_nv>& headers);
  void send(std::string_view message, bool is_last, Link::Deadline deadline);
  // Returns false if nothing has come by then. The connection stays usable.
  bool has_input_by(Link::Deadline time) { return link_.has_input_by(time); }
  // Waits for some bytes, and adds them to the exchange.
  void receive(Link::Deadline deadline);

 private:
  void flush(Link::Deadline deadline);

  Link link_;
  wire::Http2Session session_{nullptr, nghttp2_session_del};
  std::int32_t stream_ = 0;
  Exchange exchange_;
};

}  // namespace minlex::detail
