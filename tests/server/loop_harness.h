#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <deque>
#include <memory>

#include "server/net/connection.h"

namespace minlex::test {

// One event loop of a server, on a loopback port, that serves a dictionary named "d". The test runs
// the loop itself.
class TestLoop {
 public:
  TestLoop(const Dictionary& dictionary, const server::Limits& limits)
      : limits_(limits),
        loop_(loops_.emplace_back(
            server::ThreadState{limits_, metrics_, metrics_.calls.emplace_back(), 1,
                                std::make_shared<const server::Snapshot>(
                                    server::Snapshot{{{"d", FileLexicon(dictionary)}}})},
            *workers_, loops_)) {}
  TestLoop(const TestLoop&) = delete;
  TestLoop& operator=(const TestLoop&) = delete;
  ~TestLoop() {  // NOLINT(bugprone-exception-escape): a test may end at once.
    server::close_connections(loop_);
    workers_.reset();
  }

  server::Loop& loop() { return loop_; }
  boost::asio::ip::tcp::endpoint endpoint() const { return acceptor_.local_endpoint(); }

  // Waits for a client, and speaks the port's protocol with it.
  void accept(server::Port port) {
    server::Socket socket(loop_.context.get_executor());
    acceptor_.accept(socket);
    socket.set_option(server::Socket::send_buffer_size(4096));
    server::open_connection(
        loop_, {std::move(socket), server::ConnectionSlot(metrics_.connections), port, false});
  }

 private:
  server::Limits limits_;
  server::Metrics metrics_;
  std::unique_ptr<server::WorkerPool> workers_ = std::make_unique<server::WorkerPool>(1);
  std::deque<server::Loop> loops_;
  server::Loop& loop_;
  boost::asio::ip::tcp::acceptor acceptor_{loop_.context,
                                           {boost::asio::ip::address_v4::loopback(), 0}};
};

}  // namespace minlex::test
