#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <memory>
#include <shared_mutex>
#include <string>
#include <string_view>

#include "store/internal/version.h"

namespace minlex::store {

// The version of each dictionary that readers get now. Any thread may use it. A writer holds its
// lock only to swap pointers.
class Versions {
 public:
  using ByName = std::map<std::string, std::shared_ptr<const Version>, std::less<>>;

  // Returns null if no dictionary has the name.
  std::shared_ptr<const Version> find(std::string_view name) const;
  // Returns the first so many.
  ByName all(std::size_t most = SIZE_MAX) const;
  // What find() returns from now on has all the writes up to this revision.
  std::uint64_t revision() const noexcept { return revision_; }

  // A null version drops its dictionary.
  void publish(ByName changed, std::uint64_t revision);

 private:
  mutable std::shared_mutex mutex_;
  ByName versions_;
  std::atomic<std::uint64_t> revision_ = 0;
};

[[noreturn]] void throw_no_dictionary(std::string_view name);

}  // namespace minlex::store
