#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "store/internal/encoding.h"
#include "store/internal/entry.h"

namespace minlex::store {

// The results of recent requests that had ids. Time is that of the log's entries, so every replica
// forgets the same requests.
class RecentRequests {
 public:
  // A request is remembered for this long, unless so many have come since.
  static constexpr std::uint64_t kSeconds = 600;
  static constexpr std::size_t kMost = 1'000'000;
  // The last so many are remembered however old they are.
  static constexpr std::size_t kLeast = 10'000;

  // Returns the result if the request was applied before. Throws if its id was another request's.
  std::optional<WriteResult> result_of(const Entry& entry) const;
  void add(const Entry& entry, const WriteResult& result);

  // Returns about how much write() appends.
  std::size_t bytes() const noexcept { return order_.size() * sizeof(Known); }
  void write(std::string& out) const;
  void read(FieldReader& in);

 private:
  struct Known {
    std::uint64_t key;
    std::uint64_t revision;
    std::uint32_t digest;
    std::uint32_t minutes;
    std::uint32_t added;
    std::uint32_t removed;
  };

  void push(const Known& known);

  std::deque<Known> order_;
  absl::flat_hash_map<std::uint64_t, const Known*> by_key_;
};

}  // namespace minlex::store
