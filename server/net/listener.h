#pragma once

#include <boost/asio/steady_timer.hpp>
#include <functional>
#include <string>

#include "server/net/connection.h"

namespace minlex::server {

// Accepts one port's connections, and hands each to a loop.
class Listener {
 public:
  // Throws if it cannot listen. `refusals` counts the connections that are being refused.
  Listener(boost::asio::io_context& context, const std::string& address, Port port,
           std::function<Loop&()> next_loop, std::atomic<std::uint64_t>& refusals);

  boost::asio::ip::tcp::endpoint endpoint() const { return acceptor_.local_endpoint(); }

  void start();
  // Takes the connections that wait, since closing would reset them, and closes.
  void stop();

  // How many connections past the limit are told so at a time. More are closed unanswered.
  static constexpr std::uint64_t kMaxRefusals = 16;

 private:
  // Returns why it stopped, which is would_block when none is left.
  boost::system::error_code accept_some(int most);

  boost::asio::ip::tcp::acceptor acceptor_;
  boost::asio::steady_timer pause_;
  Port port_;
  std::function<Loop&()> next_loop_;
  std::atomic<std::uint64_t>& refusals_;
  Loop* loop_ = nullptr;  // For the next connection.
  Clock::time_point quiet_until_;
};

}  // namespace minlex::server
