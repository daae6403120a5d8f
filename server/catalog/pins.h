#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>

#include "server/catalog/snapshot.h"

namespace minlex::server {

// Counts the memory of pinned dictionaries. A call keeps the snapshot that it began with, so a long
// stream pins (keeps in memory) dictionaries that reloads have since replaced. Any thread may use
// this class.
class Pins {
 public:
  // Records that `snapshot` is served from now on.
  void add(const std::shared_ptr<const Snapshot>& snapshot);

  // Returns the total size of the replaced dictionaries that are still held.
  std::uint64_t bytes() const;
  // Returns the oldest generation that calls may keep if the pinned dictionaries are to take at
  // most `limit` bytes, or 0 if they already fit. The newest replaced version of each served
  // dictionary is not counted, so that replacing a dictionary once never ends a call.
  std::uint64_t oldest_generation_within(std::uint64_t limit) const;

 private:
  // Calls `visit(generation, name, is_served, size)` once for each replaced dictionary that is
  // still held, from the newest snapshot back. `is_served` says that the newest snapshot has that
  // name.
  template <typename Visit>
  void for_each_replaced(const Visit& visit) const;

  mutable std::mutex mutex_;
  std::deque<std::weak_ptr<const Snapshot>> snapshots_;  // The newest is first.
};

}  // namespace minlex::server
