#pragma once

#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <string_view>
#include <utility>

#include "base/internal/messages.h"

namespace minlex {

// Owns a file descriptor, and closes it on destruction. A negative number means that none is open.
class Descriptor {
 public:
  explicit Descriptor(int fd = -1) noexcept : fd_(fd) {}
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~Descriptor() {
    if (is_open()) ::close(fd_);
  }

  bool is_open() const noexcept { return fd_ >= 0; }
  int get() const noexcept { return fd_; }

  // Reads up to `capacity` bytes, waiting for at least one, and returns their number. Returns 0
  // only at the end of the input. On failure it throws kIo, with `name` in the message.
  std::size_t read_some(void* out, std::size_t capacity, std::string_view name) const {
    for (;;) {
      const ssize_t count = ::read(fd_, out, capacity);
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR) throw_io_error(name, "read");
    }
  }

 private:
  int fd_;
};

}  // namespace minlex
