#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "base/internal/descriptor.h"
#include "runtime/internal/storage.h"

namespace minlex {

// A file without a name, which disappears when it is closed, however the process ends. Failures
// throw kIo.
class TemporaryFile {
 public:
  explicit TemporaryFile(const std::string& folder);

  std::uint64_t size() const noexcept { return size_; }
  void append(std::span<const char> bytes);
  void read(std::uint64_t offset, std::span<char> bytes) const;
  // Frees the disk space of a range that will not be read again, if the file system can.
  void discard(std::uint64_t offset, std::uint64_t size) const noexcept;

  // Fills the file, which must be empty, with zeros, and maps it for writing. The mapping may
  // outlive this object.
  Storage map_zeros(std::size_t size);

 private:
  [[noreturn]] void fail(const char* action) const;

  std::string folder_;
  Descriptor file_;
  std::uint64_t size_ = 0;
};

}  // namespace minlex
