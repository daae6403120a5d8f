#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include "minlex/file_lexicon.h"

// Measures results against a call's limits. A size allows for the framing that a message adds.
namespace minlex {

// The room in a page of words with numbers.
class PageRoom {
 public:
  PageRoom(const CallLimits& limits, std::uint64_t limit)
      : items_(std::min(limit, limits.page_items)), most_bytes_(limits.page_bytes) {}

  std::uint64_t items() const noexcept { return items_; }

  // Returns false once the page is full. There is always room for one item.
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

// The size of a string with a tag and its length before it, at seven bits a byte.
inline std::size_t framed_size(std::size_t bytes) noexcept {
  std::size_t size = bytes + 2;
  for (std::size_t rest = bytes >> 7U; rest != 0; rest >>= 7U) ++size;
  return size;
}

// The size of a result that has an answer for each item of a request, and so can only be refused.
class BatchResultSize {
 public:
  explicit BatchResultSize(const CallLimits& limits) : most_(limits.reply_bytes) {}

  // The first answer always fits.
  void add(std::size_t bytes) {
    const bool is_first = bytes_ == 0;
    bytes_ += bytes;
    if (bytes_ <= most_ || is_first) return;
    throw Error(ErrorCode::kLimit,
                {"the reply would be over " + std::to_string(most_) + " bytes", " (",
                 RemedySetting::kMaxMessageBytes, "); ask for less at a time"});
  }

 private:
  std::uint64_t most_;
  std::uint64_t bytes_ = 0;
};

}  // namespace minlex
