#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "base/internal/descriptor.h"
#include "runtime/internal/storage.h"

namespace minlex {

// A file with no name, which is gone when it is closed, however the process ends.
class TemporaryFile {
 public:
  explicit TemporaryFile(const std::string& folder);

  std::uint64_t size() const noexcept { return size_; }
  void append(std::span<const char> bytes);
  void read(std::uint64_t offset, std::span<char> bytes) const;
  // Gives the disk back, where the file system can.
  void discard(std::uint64_t offset, std::uint64_t size) const noexcept;

  // Fills the empty file with zeros, and maps it for writing. The mapping outlives this object.
  Storage map_zeros(std::size_t size);

 private:
  [[noreturn]] void fail(const char* action) const;

  std::string folder_;
  Descriptor file_;
  std::uint64_t size_ = 0;
};

}  // namespace minlex
