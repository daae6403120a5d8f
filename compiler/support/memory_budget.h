#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "minlex/error.h"

namespace minlex {

// Formats a size for a message, in the notation of --memory from 1 MiB up.
inline std::string describe_size(std::uint64_t bytes) {
  return bytes >= 1 << 20 ? std::to_string(bytes >> 20U) + "M" : std::to_string(bytes) + " bytes";
}

// Like describe_size(), but rounds up, so that a budget of that size is enough.
inline std::string describe_need(std::uint64_t bytes) {
  return describe_size(((bytes >> 20U) + 1) << 20U);
}

// Adds up the memory that a job is about to use, and throws kLimit before it would use too much.
class MemoryBudget {
 public:
  // `cause` is the start of the error message.
  MemoryBudget(std::uint64_t bytes, std::string cause) : limit_(bytes), cause_(std::move(cause)) {}

  void charge(std::uint64_t bytes) {
    used_ += bytes;
    if (used_ < limit_) [[likely]]
      return;
    throw Error(ErrorCode::kLimit, {cause_ + " for the memory budget of " + describe_size(limit_),
                                    "; raise ", RemedySetting::kMemory});
  }
  std::uint64_t used() const noexcept { return used_; }

 private:
  std::uint64_t limit_;
  std::uint64_t used_ = 0;
  std::string cause_;
};

}  // namespace minlex
