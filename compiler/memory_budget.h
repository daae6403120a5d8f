#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "minlex/error.h"

namespace minlex {

// Adds up what a job is about to hold, and refuses before it would hold too much.
class MemoryBudget {
 public:
  // `cause` starts the refusal.
  MemoryBudget(std::uint64_t bytes, std::string cause) : limit_(bytes), cause_(std::move(cause)) {}

  void charge(std::uint64_t bytes) {
    used_ += bytes;
    if (used_ <= limit_) [[likely]]
      return;
    const std::string size = limit_ >= 1 << 20 ? std::to_string(limit_ >> 20U) + " MiB"
                                               : std::to_string(limit_) + " bytes";
    throw Error(ErrorCode::kLimit,
                cause_ + " for the memory budget of " + size + "; raise --memory");
  }

 private:
  std::uint64_t limit_;
  std::uint64_t used_ = 0;
  std::string cause_;
};

}  // namespace minlex
