#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "compiler/input/internal/block_reader.h"

// Words that are being sorted are stored back to back as "records". A record is the word's length
// and then its bytes. The length takes one byte, or the byte 0xFF and two more. The last record is
// always followed by padding (see kPadding).
namespace minlex {

inline constexpr std::size_t kLongLengthMark = 0xFF;
inline constexpr std::size_t kMaxLengthBytes = 3;

// Reads a length, and moves `in` past it.
inline std::size_t read_length(const char*& in) noexcept {
  const auto length = static_cast<std::uint8_t>(*in++);
  if (length != kLongLengthMark) [[likely]]
    return length;
  std::uint16_t long_length = 0;
  std::memcpy(&long_length, in, sizeof(long_length));
  in += sizeof(long_length);
  return long_length;
}

// Writes a length, and returns the address after it.
inline char* write_length(std::size_t length, char* out) noexcept {
  assert(length <= UINT16_MAX);
  *out++ = static_cast<char>(std::min(length, kLongLengthMark));
  if (length < kLongLengthMark) [[likely]]
    return out;
  const auto long_length = static_cast<std::uint16_t>(length);
  std::memcpy(out, &long_length, sizeof(long_length));
  return out + sizeof(long_length);
}

inline std::string_view read_record(const char* record) noexcept {
  const std::size_t length = read_length(record);
  return {record, length};
}

// Writes a record, and returns the address after it. `word` must be padded, and up to kPadding
// bytes after the record are overwritten.
inline char* write_record(std::string_view word, char* out) noexcept {
  out = write_length(word.size(), out);
  if (word.size() <= kPadding) [[likely]] {
    std::memcpy(out, word.data(), kPadding);
  } else {
    std::memcpy(out, word.data(), word.size());
  }
  return out + word.size();
}

// Calls `on_record` with each record's address and word.
template <typename OnRecord>
void for_each_record(std::string_view records, const OnRecord& on_record) {
  for (const char* record = records.data(); record != records.data() + records.size();) {
    const std::string_view word = read_record(record);
    on_record(record, word);
    record = word.data() + word.size();
  }
}

// Returns the first `count` bytes at `bytes` as a number that sorts as they do. Eight bytes must be
// readable there.
inline std::uint64_t leading_bytes(const char* bytes, std::size_t count) noexcept {
  assert(count <= 8);
  std::uint64_t value = 0;
  std::memcpy(&value, bytes, sizeof(value));
  // The shift is done in two halves, because a shift by 64 bits is undefined.
  return __builtin_bswap64(value) & ~((UINT64_MAX >> (4 * count)) >> (4 * count));
}

}  // namespace minlex
