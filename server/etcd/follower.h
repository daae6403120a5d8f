#pragma once

#include <cstdint>
#include <deque>
#include <stop_token>
#include <string>
#include <utility>

#include "server/etcd/client.h"
#include "server/etcd/cluster.h"

namespace minlex::etcd {

// Applies etcd's log to a replica's ledger. It reads the keys, and then watches them. Whatever ends
// the watch, be it a compaction, a lost leader or silence, it starts again by reading. Only one
// thread at a time may use it.
class Follower {
 public:
  // With `detach`, a folder that has followed one cluster may start another.
  Follower(Replica& replica, bool detach);

  // Tries each member once. Throws if this store must not follow the cluster.
  void catch_up_at_start();
  void follow(const std::stop_token& stop);

 private:
  // Returns etcd's revision that the ledger has then reached.
  std::int64_t catch_up(const std::stop_token& stop);
  void found_cluster(const std::stop_token& stop);
  // Throws if the ledger has a write that the cluster lacks.
  void check_history(const Head& head, const Got& keys);
  void watch(std::int64_t revision, const std::stop_token& stop);
  // Takes a key's new value.
  void take(const Pair& pair, const std::stop_token& stop);
  void take_group(const Pair& pair, const std::stop_token& stop);
  void note_connected(Clock::time_point up_to_date_at);
  void note_fault(const std::exception& error);

  Replica& replica_;
  Client client_;
  bool detach_;                                     // It is cleared once a cluster is joined.
  std::uint64_t new_cluster_ = store::random_id();  // The number of one that this replica starts.
  std::int64_t caught_up_to_ = 0;  // A revision that catch_up() has returned, until it is watched.
  // The position and the size of each group after the head.
  std::deque<std::pair<std::uint64_t, std::uint64_t>> groups_;
  std::string logged_fault_;
};

}  // namespace minlex::etcd
