#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "minlex/status.h"
#include "server/internal/limits.h"

namespace minlex::server {

// A reply ends at the item that passes this size. It is well under what stock clients accept.
inline constexpr std::uint64_t kPageBytes = 1 << 20;

// Counts a reply's items against the request's limit, where 0 is none, and the server's.
class ReplyRoom {
 public:
  ReplyRoom(const Limits& limits, std::uint64_t limit)
      : items_(std::min({limit == 0 ? UINT64_MAX : limit, limits.results, kPageBytes})),
        most_bytes_(std::min(kPageBytes, limits.message_bytes / 2)) {}

  std::uint64_t items() const noexcept { return items_; }

  // False once the reply is full. There is always room for one item.
  bool take(std::size_t word_bytes) noexcept {
    constexpr std::uint64_t kNumbersAndTags = 24;
    if (bytes_ != 0 && (items_ == 0 || bytes_ >= most_bytes_)) return false;
    items_ -= items_ == 0 ? 0 : 1;
    bytes_ += word_bytes + kNumbersAndTags;
    return true;
  }

 private:
  std::uint64_t items_;
  std::uint64_t most_bytes_;
  std::uint64_t bytes_ = 0;
};

// A reply that has an answer for each item of a request cannot be cut, only refused.
class BatchReplySize {
 public:
  explicit BatchReplySize(const Limits& limits) : most_(limits.message_bytes) {}

  // One answer always fits.
  void add(std::size_t bytes) {
    const bool is_first = bytes_ == 0;
    bytes_ += bytes;
    if (bytes_ <= most_ || is_first) return;
    throw CallError(StatusCode::kResourceExhausted,
                    "the reply would be over " + std::to_string(most_) +
                        " bytes (--max-message-bytes); ask for less at a time");
  }

 private:
  std::uint64_t most_;
  std::uint64_t bytes_ = 0;
};

}  // namespace minlex::server
