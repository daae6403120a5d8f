#pragma once

#include <boost/asio/steady_timer.hpp>
#include <functional>
#include <string>

#include "server/net/connection.h"

namespace minlex::server {

// Accepts the connections to one port, and hands each to an event loop. It is used only on the
// thread that runs `context`.
class Listener {
 public:
  // Throws if it cannot listen. `refusals` counts the connections that are being refused.
  Listener(boost::asio::io_context& context, const std::string& address, Port port,
           std::function<Loop&()> next_loop, std::atomic<std::uint64_t>& refusals);

  boost::asio::ip::tcp::endpoint endpoint() const { return acceptor_.local_endpoint(); }

  void start();
  // Closes the port. The connections in its backlog are accepted first, as closing would reset
  // them.
  void stop();

  // How many connections over the limit may be open at a time, only to be sent an error. Further
  // ones are closed unanswered.
  static constexpr std::uint64_t kMaxRefusals = 16;

 private:
  // Accepts up to `most` connections. Returns the error that stopped it sooner, if any, which is
  // would_block when none is waiting.
  boost::system::error_code accept_some(int most);

  boost::asio::ip::tcp::acceptor acceptor_;
  boost::asio::steady_timer pause_;
  Port port_;
  std::function<Loop&()> next_loop_;
  std::atomic<std::uint64_t>& refusals_;
  Loop* loop_ = nullptr;           // The loop chosen for the next connection, if any.
  Clock::time_point quiet_until_;  // No failure to accept is logged before this time.
};

}  // namespace minlex::server
