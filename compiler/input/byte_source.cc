#include "compiler/input/internal/byte_source.h"

#include <fcntl.h>

#include <array>

namespace minlex {

FileSource::FileSource(const std::string& path)
    : name_(path == "-" ? "(standard input)" : path),
      file_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (!file_.is_open()) throw_io_error(name_, "open");
}

std::size_t FileSource::read(char* out, std::size_t capacity) {
  const std::size_t count = file_.read_some(out, capacity, name_);
  bytes_read_ += count;
  return count;
}

std::size_t BufferedSource::read(char* out, std::size_t capacity) {
  if (buffered().empty()) return at_end_ ? 0 : source_->read(out, capacity);
  const std::size_t count = buffered().copy(out, capacity);
  skip(count);
  return count;
}

bool BufferedSource::fill() {
  if (at_end_) return false;
  buffer_.erase(0, std::exchange(taken_, 0));
  std::array<char, std::size_t{16} << 10U> piece{};
  const std::size_t count = source_->read(piece.data(), piece.size());
  buffer_.append(piece.data(), count);
  at_end_ = count == 0;
  return !at_end_;
}

bool BufferedSource::starts_with(std::string_view prefix) {
  while (buffered().size() < prefix.size() && prefix.starts_with(buffered())) {
    if (!fill()) break;
  }
  return buffered().starts_with(prefix);
}

}  // namespace minlex
