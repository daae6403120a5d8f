#include "server/client/link.h"

#include <poll.h>

#include <algorithm>
#include <array>
#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/write.hpp>
#include <climits>

#include "minlex/status.h"

namespace minlex::detail {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;

class Link::Socket {
 public:
  Socket(const wire::Address& address, Deadline deadline) {
    error_code error;
    const auto endpoints = tcp::resolver(context_).resolve(address.host, address.port,
                                                           tcp::resolver::numeric_service, error);
    if (!error) {
      asio::async_connect(socket_, endpoints,
                          [&](error_code result, const tcp::endpoint&) { error = result; });
      wait(deadline);
    }
    if (error) {
      throw CallError(StatusCode::kUnavailable,
                      "cannot connect: " + error.message() +
                          "; check the address, and that `minlex serve` is running");
    }
    socket_.set_option(tcp::no_delay(true), error);
  }

  // Errors are ignored here. The next read reports the failure, after delivering whatever the
  // server sent to explain it.
  void write(std::string_view bytes, Deadline deadline) {
    if (bytes.empty()) return;
    asio::async_write(socket_, asio::buffer(bytes.data(), bytes.size()),
                      [](error_code, std::size_t) {});
    wait(deadline);
  }

  // An error counts as input, so that the next read reports it.
  bool has_input_by(Deadline time) {
    const auto wait = std::chrono::ceil<std::chrono::milliseconds>(time - Deadline::clock::now());
    pollfd watched{socket_.native_handle(), POLLIN, 0};
    return ::poll(&watched, 1,
                  static_cast<int>(std::clamp<std::int64_t>(wait.count(), 0, INT_MAX))) > 0;
  }

  std::string_view read(Deadline deadline) {
    std::size_t size = 0;
    socket_.async_read_some(asio::buffer(buffer_),
                            [&](error_code, std::size_t got) { size = got; });
    wait(deadline);
    if (size == 0) {
      throw CallError(StatusCode::kUnavailable,
                      "the server closed the connection; check that this is its gRPC port, and "
                      "that both ends use TLS or neither does");
    }
    return {buffer_.data(), size};
  }

 private:
  // Runs the pending operation to its end. At the deadline, closes the socket and throws.
  void wait(Deadline deadline) {
    context_.restart();
    deadline == Deadline::max() ? context_.run() : context_.run_until(deadline);
    if (context_.stopped()) return;
    socket_.close();
    context_.run();
    throw CallError(StatusCode::kDeadlineExceeded, "no answer came in time; allow more");
  }

  asio::io_context context_{1};
  tcp::socket socket_{context_};
  std::array<char, 64 << 10> buffer_{};
};

Link::Link(const wire::Address& address, const std::optional<wire::TlsContext>& tls,
           Deadline deadline)
    : socket_(std::make_unique<Socket>(address, deadline)) {
  if (!tls) return;
  const auto& layer = tls_.emplace(wire::TlsLayer::connect(*tls, "h2", address.host));
  while (!layer.is_open()) exchange_encrypted(deadline);
}

Link::~Link() = default;

void Link::write(std::string_view bytes, Deadline deadline) {
  if (!tls_) return socket_->write(bytes, deadline);
  std::string cipher;
  tls_->encrypt(bytes, cipher);
  socket_->write(cipher, deadline);
}

bool Link::has_input_by(Deadline time) { return is_plain_unread_ || socket_->has_input_by(time); }

std::string_view Link::read(Deadline deadline) {
  if (!tls_) return socket_->read(deadline);
  if (!is_plain_unread_) plain_.clear();
  while (plain_.empty()) exchange_encrypted(deadline);
  is_plain_unread_ = false;
  return plain_;
}

// Sends any pending TLS messages, then reads from the socket once and decrypts into plain_.
void Link::exchange_encrypted(Deadline deadline) {
  if (!tls_) return;
  wire::TlsLayer& tls = *tls_;
  if (tls.failure().empty()) {
    write({}, deadline);
    tls.decrypt(socket_->read(deadline), plain_);
  }
  is_plain_unread_ = !plain_.empty();
  if (tls.failure().empty() || is_plain_unread_) return;
  throw CallError(StatusCode::kUnavailable,
                  "TLS failed: " + tls.failure() + "; check both ends' certificates and options");
}

}  // namespace minlex::detail
