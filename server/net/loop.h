#pragma once

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <deque>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "server/net/worker_pool.h"
#include "server/protocol.h"

namespace minlex::server {

class Connection;

using Executor = boost::asio::io_context::executor_type;
using Socket = boost::asio::basic_stream_socket<boost::asio::ip::tcp, Executor>;

// One thread's event loop and its connections. The buffers are theirs in turn, so that an idle
// connection holds none.
struct Loop {
  Loop(ThreadState thread_state, WorkerPool& pool, std::deque<Loop>& all)
      : state(std::move(thread_state)), workers(pool), all_loops(all) {}

  ThreadState state;
  WorkerPool& workers;
  std::deque<Loop>& all_loops;
  std::atomic<bool> is_asked_for_buffers = false;
  boost::asio::io_context context{1};
  std::unordered_map<Connection*, std::shared_ptr<Connection>> connections;
  std::size_t most_connections = 0;  // Since memory was last released.

  std::vector<char> input = std::vector<char>(kBytesInATurn);
  std::string plain;
  std::string cipher;
};

}  // namespace minlex::server
