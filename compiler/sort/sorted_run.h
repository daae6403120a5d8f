#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

#include "base/system/internal/growing_array.h"
#include "base/system/internal/job_memory.h"
#include "compiler/sort/word_record.h"

namespace minlex {

// Distinct words in byte order, front-coded: each is stored as the length of the prefix that it
// shares with the previous word, and then a record of the rest. This shrinks a natural-language
// list to about a quarter.
struct SortedRun {
  JobVector<char> bytes;
  std::size_t word_count = 0;

  // Requires that the run is not empty, and that it does not continue another run.
  std::string_view first_word() const noexcept {
    assert(word_count != 0 && bytes[0] == 0);
    return read_record(&bytes[1]);
  }

  // Calls on_word(length of the shared prefix, rest) for each word.
  template <typename OnWord>
  void for_each(const OnWord& on_word) const {
    const char* next = bytes.data();
    for (std::size_t i = 0; i < word_count; ++i) {
      const std::size_t common = read_length(next);
      const std::string_view rest = read_record(next);
      next = rest.data() + rest.size();
      on_word(common, rest);
    }
  }
};

// Front-codes words into a SortedRun. After clear(), its buffer is reused for the next run.
class RunEncoder {
 public:
  // Appends `word`, unless it repeats the previous word. Returns false if it is out of order. The
  // word must be padded, and must stay valid until the next word is added.
  bool add(std::string_view word) {
    const std::size_t common = count_ == 0 ? 0 : common_prefix(last_, word);
    if (common == word.size() && count_ != 0) return common == last_.size();
    // The two tests are added up and not joined with &&, because a branch on the first one is hard
    // to predict.
    const bool differs = common < last_.size();
    const bool is_smaller = static_cast<std::uint8_t>(word.data()[common]) <
                            static_cast<std::uint8_t>(last_.data()[common]);
    if (static_cast<int>(differs) + static_cast<int>(is_smaller) == 2) return false;
    const std::size_t needed = end_ + (2 * kMaxLengthBytes) + word.size() + kPadding;
    if (needed > buffer_.size()) [[unlikely]]
      buffer_.resize(2 * needed);
    const char* end = write_record(word.substr(common), write_length(common, &buffer_[end_]));
    end_ = static_cast<std::size_t>(end - buffer_.data());
    last_ = word;
    ++count_;
    return true;
  }

  SortedRun finish() const { return {{buffer_.data(), buffer_.data() + end_}, count_}; }

  void clear() noexcept {
    end_ = 0;
    count_ = 0;
    last_ = kNoWord;
  }

 private:
  static constexpr const char* kNoWord = "";  // Empty, but with a byte to read.

  static std::size_t common_prefix(std::string_view a, std::string_view b) noexcept {
    const std::size_t limit = std::min(a.size(), b.size());
    for (std::size_t common = 0;; common += 16) {
      const std::size_t low = equal_bytes(a.data() + common, b.data() + common);
      const std::size_t high = equal_bytes(a.data() + common + 8, b.data() + common + 8);
      const std::size_t equal = low + (high & (0 - (low / 8)));
      if (equal < 16 || common + 16 >= limit) return std::min(common + equal, limit);
    }
  }

  // Returns the length of the common prefix of the eight bytes at `a` and at `b`.
  static std::size_t equal_bytes(const char* a, const char* b) noexcept {
    std::uint64_t left = 0;
    std::uint64_t right = 0;
    std::memcpy(&left, a, sizeof(left));
    std::memcpy(&right, b, sizeof(right));
    return static_cast<std::size_t>(std::countr_zero(left ^ right)) / 8;
  }

  GrowingArray<char> buffer_;
  std::size_t end_ = 0;
  std::size_t count_ = 0;
  std::string_view last_ = kNoWord;
};

}  // namespace minlex
