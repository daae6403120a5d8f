#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "minlex/error.h"

namespace minlex {

// As --memory takes it.
inline std::string describe_size(std::uint64_t bytes) {
  return bytes >= 1 << 20 ? std::to_string(bytes >> 20U) + "M" : std::to_string(bytes) + " bytes";
}

// Rounded up, so that it would do.
inline std::string describe_need(std::uint64_t bytes) {
  return describe_size(((bytes >> 20U) + 1) << 20U);
}

// Adds up what a job is about to hold, and refuses before it would hold too much.
class MemoryBudget {
 public:
  // `cause` starts the refusal.
  MemoryBudget(std::uint64_t bytes, std::string cause) : limit_(bytes), cause_(std::move(cause)) {}

  void charge(std::uint64_t bytes) {
    used_ += bytes;
    if (used_ < limit_) [[likely]]
      return;
    throw Error(ErrorCode::kLimit, {cause_ + " for the memory budget of " + describe_size(limit_),
                                    "; raise ", Setting::kMemory});
  }
  std::uint64_t used() const noexcept { return used_; }

 private:
  std::uint64_t limit_;
  std::uint64_t used_ = 0;
  std::string cause_;
};

}  // namespace minlex
