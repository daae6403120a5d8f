#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>

#include "server/catalog/snapshot.h"

namespace minlex::server {

// A call keeps the snapshot that it began with, so a stream that outlives reloads pins the
// dictionaries that they replaced. This counts them. Any thread may use it.
class Pins {
 public:
  // `snapshot` is served from now on.
  void add(const std::shared_ptr<const Snapshot>& snapshot);

  // The size of all replaced dictionaries that are still held.
  std::uint64_t bytes() const;
  // The oldest generation that calls may keep, for those to hold at most `limit` bytes. Each served
  // dictionary's newest replaced version is free, so that one reload ends no call.
  std::uint64_t oldest_generation_within(std::uint64_t limit) const;

 private:
  // Visits each replaced dictionary that is still held, once, from the newest snapshot back.
  template <typename Visit>
  void for_each_replaced(const Visit& visit) const;

  mutable std::mutex mutex_;
  std::deque<std::weak_ptr<const Snapshot>> snapshots_;  // The newest is first.
};

}  // namespace minlex::server
