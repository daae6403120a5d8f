#pragma once

#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <deque>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "server/live/write_batcher.h"
#include "server/net/worker_pool.h"
#include "server/protocol.h"

namespace minlex::server {

class Connection;

using Executor = boost::asio::io_context::executor_type;
using Socket = boost::asio::basic_stream_socket<boost::asio::ip::tcp, Executor>;

// One thread's event loop and its connections. The connections share the scratch buffers `input`,
// `plain` and `cipher`, so that an idle connection holds no buffer.
struct Loop {
  Loop(ThreadState thread_state, WorkerPool& pool, std::deque<Loop>& all)
      : state(std::move(thread_state)), workers(pool), all_loops(all) {}

  ThreadState state;
  WorkerPool& workers;
  std::deque<Loop>& all_loops;
  // Set while a request to free buffers is queued on this loop. Any thread may set it.
  std::atomic<bool> is_asked_for_buffers = false;
  boost::asio::io_context context{1};
  WriteBatcher writes{
      [this](std::function<void()> task) { boost::asio::post(context, std::move(task)); }};
  std::unordered_map<Connection*, std::shared_ptr<Connection>> connections;
  std::size_t most_connections = 0;  // The peak since memory was last released.

  std::vector<char> input = std::vector<char>(kBytesInATurn);
  std::string plain;
  std::string cipher;
};

}  // namespace minlex::server
