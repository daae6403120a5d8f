#include "server/net/listener.h"

#include <fmt/format.h>

#include <boost/asio/post.hpp>
#include <cassert>

#include "server/log.h"
#include "server/wire/internal/address.h"

namespace minlex::server {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;
using namespace std::chrono_literals;

// Prefers an IPv4 address, because clients most often reach a name such as localhost over IPv4.
tcp::endpoint resolve(asio::io_context& context, const std::string& text) {
  const wire::Address address = wire::parse_address(text);
  const auto found =
      tcp::resolver(context).resolve(address.host, address.port, tcp::resolver::numeric_service);
  for (const auto& entry : found) {
    if (entry.endpoint().address().is_v4()) return entry.endpoint();
  }
  return found.begin()->endpoint();
}

}  // namespace

Listener::Listener(asio::io_context& context, const std::string& address, Port port,
                   std::function<Loop&()> next_loop, std::atomic<std::uint64_t>& refusals)
    : acceptor_(context),
      pause_(context),
      port_(port),
      next_loop_(std::move(next_loop)),
      refusals_(refusals) {
  try {
    acceptor_ = tcp::acceptor(context, resolve(context, address));
    acceptor_.non_blocking(true);
  } catch (const boost::system::system_error& error) {
    throw Error(ErrorCode::kIo, fmt::format("cannot listen on {}: {}; {}give {} another address",
                                            printable(address), error.code().message(),
                                            error.code() == asio::error::address_in_use
                                                ? "stop the program that uses the port, or "
                                                : "",
                                            port == Port::kGrpc ? "--listen" : "--http"));
  }
}

// NOLINTBEGIN(misc-no-recursion): handlers are queued, not called.
void Listener::start() {
  if (!acceptor_.is_open()) return;
  const error_code error = accept_some(64);
  if (!error || error == asio::error::would_block) {
    acceptor_.async_wait(tcp::acceptor::wait_read, [this](error_code) { start(); });
    return;
  }
  // The process is most likely out of file descriptors. The port stays readable, so waiting on it
  // would spin, and a timer is used instead.
  assert(loop_ != nullptr);
  ++loop_->state.metrics.accept_errors;
  if (Clock::now() >= quiet_until_) {
    log_error("cannot accept a connection: " + error.message() + "; will keep trying");
    quiet_until_ = Clock::now() + 10s;
  }
  pause_.expires_after(50ms);
  pause_.async_wait([this](error_code) { start(); });
}
// NOLINTEND(misc-no-recursion)

void Listener::stop() {
  std::ignore = accept_some(asio::socket_base::max_listen_connections);
  acceptor_.close();
  pause_.cancel();
}

error_code Listener::accept_some(int most) {
  for (int count = 0; count < most; ++count) {
    if (loop_ == nullptr) loop_ = &next_loop_();
    Socket socket(loop_->context.get_executor());
    error_code error;
    acceptor_.accept(socket, error);
    if (error == asio::error::connection_aborted) continue;
    if (error) return error;

    Loop& loop = *std::exchange(loop_, nullptr);
    Metrics& metrics = loop.state.metrics;
    const bool is_refused = metrics.connections >= loop.state.limits.connections;
    if (is_refused) ++metrics.refused_connections;
    if (is_refused && refusals_ >= kMaxRefusals) continue;
    Arrival arrival{std::move(socket), ConnectionSlot(is_refused ? refusals_ : metrics.connections),
                    port_, is_refused};
    asio::post(loop.context, [&loop, arrival = std::move(arrival)]() mutable {
      open_connection(loop, std::move(arrival));
    });
  }
  return {};
}

}  // namespace minlex::server
