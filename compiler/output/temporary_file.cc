#include "compiler/output/temporary_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>

#include <cassert>
#include <cstdlib>
#include <system_error>

#include "minlex/error.h"

namespace minlex {

TemporaryFile::TemporaryFile(const std::string& folder) : folder_(folder) {
#ifdef O_TMPFILE
  file_ = Descriptor(::open(folder.c_str(), O_TMPFILE | O_EXCL | O_RDWR | O_CLOEXEC, 0600));
#endif
  if (file_.is_open()) return;
  std::string name = folder + "/minlex-XXXXXX";
  file_ = Descriptor(::mkostemp(name.data(), O_CLOEXEC));
  if (!file_.is_open()) fail("create");
  ::unlink(name.c_str());
}

void TemporaryFile::append(std::span<const char> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(file_.get(), bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail("write");
    bytes = bytes.subspan(static_cast<std::size_t>(count));
    size_ += static_cast<std::uint64_t>(count);
  }
}

void TemporaryFile::read(std::uint64_t offset, std::span<char> bytes) const {
  assert(offset + bytes.size() <= size_);
  while (!bytes.empty()) {
    errno = EIO;
    const ssize_t count =
        ::pread(file_.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) fail("read");
    bytes = bytes.subspan(static_cast<std::size_t>(count));
    offset += static_cast<std::uint64_t>(count);
  }
}

void TemporaryFile::discard([[maybe_unused]] std::uint64_t offset,
                            [[maybe_unused]] std::uint64_t size) const noexcept {
#ifdef FALLOC_FL_PUNCH_HOLE
  ::fallocate(file_.get(), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, static_cast<off_t>(offset),
              static_cast<off_t>(size));
#endif
}

Storage TemporaryFile::map_zeros(std::size_t size) {
  assert(size_ == 0);
  // A full disk must be an error now, not a signal when a page is first written.
  errno = ::posix_fallocate(file_.get(), 0, static_cast<off_t>(size));
  if (errno != 0) fail("write");
  size_ = size;
  void* address = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, file_.get(), 0);
  if (address == MAP_FAILED) fail("map");
  return Storage::own_mapping(address, size);
}

void TemporaryFile::fail(const char* action) const {
  const std::string cause = std::generic_category().message(errno);
  throw Error(ErrorCode::kIo,
              {fmt::format("{}: cannot {} a temporary file: {}", printable(folder_), action, cause),
               "; name another folder with ", RemedySetting::kTemporaryFolder, ", or raise ",
               RemedySetting::kMemory});
}

}  // namespace minlex
