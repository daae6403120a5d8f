#pragma once

#include <atomic>
#include <cstdint>

#include "server/net/loop.h"

// A connection moves bytes between a socket and a Protocol, through TLS if that is on. It reads
// nothing while it has bytes that the peer has not taken.
namespace minlex::server {

// Holds one place in a count of connections, and gives it back when it is destroyed.
class ConnectionSlot {
 public:
  explicit ConnectionSlot(std::atomic<std::uint64_t>& count) noexcept : count_(&count) { ++count; }

 private:
  struct Leave {
    void operator()(std::atomic<std::uint64_t>* count) const noexcept { --*count; }
  };
  std::unique_ptr<std::atomic<std::uint64_t>, Leave> count_;
};

// A connection that has just been accepted. A refused one is only told that the server is full.
struct Arrival {
  Socket socket;
  ConnectionSlot slot;
  Port port;
  bool is_refused;
};

// These three run on the loop's thread.
void open_connection(Loop& loop, Arrival arrival);
void enter_phase(Loop& loop, Phase phase);
void close_connections(Loop& loop);

}  // namespace minlex::server
