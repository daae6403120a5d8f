#include "store/internal/versions.h"

#include <algorithm>

#include "minlex/store.h"

namespace minlex::store {

std::shared_ptr<const Version> Versions::find(std::string_view name) const {
  const std::shared_lock lock(mutex_);
  const auto found = versions_.find(name);
  return found == versions_.end() ? nullptr : found->second;
}

Versions::ByName Versions::all(std::size_t most) const {
  const std::shared_lock lock(mutex_);
  const auto count = static_cast<std::ptrdiff_t>(std::min(most, versions_.size()));
  return {versions_.begin(), std::next(versions_.begin(), count)};
}

// The old versions are left in `changed`, and so are freed after the lock is released.
void Versions::publish(ByName changed, std::uint64_t revision) {
  const std::scoped_lock lock(mutex_);
  for (auto& [name, version] : changed) {
    const auto served = versions_.try_emplace(name).first;
    served->second.swap(version);
    if (!served->second) versions_.erase(served);
  }
  revision_ = revision;
}

void throw_no_dictionary(std::string_view name) {
  throw StoreError(StoreFault::kNotFound,
                   "no dictionary is named " + quote(name) + "; create it first");
}

}  // namespace minlex::store
