#include "server/catalog/pins.h"

#include <algorithm>
#include <cassert>
#include <set>
#include <string>
#include <vector>

namespace minlex::server {

void Pins::add(const std::shared_ptr<const Snapshot>& snapshot) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(snapshots_, [](const auto& old) { return old.expired(); });
  assert(snapshot != nullptr);
  snapshots_.push_front(snapshot);
}

template <typename Visit>
void Pins::for_each_replaced(const Visit& visit) const {
  std::vector<std::shared_ptr<const Snapshot>> held;
  {
    const std::scoped_lock lock(mutex_);
    for (const auto& weak : snapshots_) {
      if (auto snapshot = weak.lock()) held.push_back(std::move(snapshot));
    }
  }
  std::set<const std::byte*> seen;
  for (const auto& snapshot : held) {
    for (const auto& [name, lexicon] : snapshot->dictionaries) {
      const std::span<const std::byte> file = lexicon.dictionary().bytes();
      if (seen.insert(file.data()).second && snapshot != held.front()) {
        visit(snapshot->generation, name, held.front()->dictionaries.contains(name), file.size());
      }
    }
  }
}

std::uint64_t Pins::bytes() const {
  std::uint64_t total = 0;
  for_each_replaced([&](std::uint64_t /*generation*/, const std::string& /*name*/,
                        bool /*is_served*/, std::size_t size) { total += size; });
  return total;
}

std::uint64_t Pins::oldest_generation_within(std::uint64_t limit) const {
  std::set<std::string> exempted_names;
  std::uint64_t total = 0;
  std::uint64_t oldest = 0;
  for_each_replaced(
      [&](std::uint64_t generation, const std::string& name, bool is_served, std::size_t size) {
        if (is_served && exempted_names.insert(name).second) return;
        total += size;
        if (total > limit) oldest = std::max(oldest, generation + 1);
      });
  return oldest;
}

}  // namespace minlex::server
