#pragma once

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "server/net/protocol.h"

namespace minlex::server {

class Connection;

using Executor = boost::asio::io_context::executor_type;
using Socket = boost::asio::basic_stream_socket<boost::asio::ip::tcp, Executor>;

// One thread's event loop and its connections. The buffers are theirs in turn, so that an idle
// connection holds none.
struct Loop {
  Loop(ThreadState thread_state, boost::asio::io_context& worker_context)
      : state(std::move(thread_state)), workers(worker_context) {}

  ThreadState state;
  boost::asio::io_context& workers;
  boost::asio::io_context context{1};
  std::unordered_map<Connection*, std::shared_ptr<Connection>> connections;
  std::size_t most_connections = 0;  // Since memory was last released.

  std::vector<char> input = std::vector<char>(kBytesInATurn);
  std::string plain;
  std::string cipher;
};

}  // namespace minlex::server
