#include "runtime/internal/storage.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>

#include "base/internal/descriptor.h"
#include "runtime/internal/container.h"

namespace minlex {
namespace {

Storage map(const Descriptor& file, std::size_t size, const std::string& path) {
  void* address = ::mmap(nullptr, size, PROT_READ, MAP_SHARED, file.get(), 0);
  if (address == MAP_FAILED) throw_io_error(path, "map");
  Storage storage = Storage::own_mapping(address, size);
  storage.is_mapped_file = true;
  return storage;
}

// Reads the size that the header states, plus one byte to detect a longer file. Stopping there
// means that an endless stream is refused instead of filling the memory.
Storage read(const Descriptor& file, std::size_t size_hint, const std::string& path) {
  constexpr std::size_t kPiece = std::size_t{1} << 20U;
  std::vector<std::byte> bytes;
  const auto read_up_to = [&](std::size_t total) {
    for (std::size_t filled = bytes.size(); filled < total;) {
      if (filled == bytes.size()) bytes.resize(std::min(total, filled + kPiece));
      const std::size_t count = file.read_some(&bytes[filled], bytes.size() - filled, path);
      if (count == 0) return bytes.resize(filled);
      filled += count;
    }
  };
  read_up_to(sizeof(format::Header));
  const std::size_t announced = read_header(bytes, path).file_bytes;
  bytes.reserve(std::min(announced, size_hint) + 1);
  read_up_to(announced + 1);
  return Storage::own(std::move(bytes));
}

}  // namespace

Storage Storage::load(const std::string& path, bool copy) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (!file.is_open() || ::fstat(file.get(), &status) != 0) throw_io_error(path, "open");
  const auto size = static_cast<std::size_t>(status.st_size);
  if (copy || !S_ISREG(status.st_mode) || size == 0) return read(file, size, path);
  return map(file, size, path);
}

void Storage::release_pages() const noexcept {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): the content stays as it is.
  if (is_mapped_file) ::madvise(const_cast<std::byte*>(bytes.data()), bytes.size(), MADV_DONTNEED);
}

Storage Storage::own_mapping(void* address, std::size_t size) {
  return {{static_cast<const std::byte*>(address), size},
          std::shared_ptr<void>(address, [size](void* start) { ::munmap(start, size); })};
}

Storage Storage::own(std::vector<std::byte> bytes) {
  const auto owner = std::make_shared<const std::vector<std::byte>>(std::move(bytes));
  return {*owner, owner};
}

}  // namespace minlex
