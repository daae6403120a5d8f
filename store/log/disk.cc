#include "store/internal/disk.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <utility>

#include "base/internal/descriptor.h"
#include "minlex/error.h"

namespace minlex::store {
namespace {

namespace fs = std::filesystem;

class PosixFile final : public Disk::File {
 public:
  PosixFile(Descriptor file, std::string path) : file_(std::move(file)), path_(std::move(path)) {}

  void write_at(std::uint64_t offset, std::string_view bytes) override {
    while (!bytes.empty()) {
      const ssize_t count =
          ::pwrite(file_.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
      if (count < 0 && errno == EINTR) continue;
      if (count < 0) throw_io_error(path_, "write");
      bytes.remove_prefix(count);
      offset += count;
    }
  }
  void truncate(std::uint64_t size) override {
    if (::ftruncate(file_.get(), static_cast<off_t>(size)) != 0) throw_io_error(path_, "truncate");
  }
  void sync() override {
    if (::fdatasync(file_.get()) != 0) throw_io_error(path_, "sync");
  }

 private:
  Descriptor file_;
  std::string path_;
};

Descriptor open_folder(const fs::path& path) {
  Descriptor folder(::open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (!folder.is_open()) throw_io_error(path.string(), "open the folder");
  return folder;
}

// A new folder's name is synced too, or a power cut could lose all that is in it.
void create_folders(const fs::path& path) {
  fs::path made;
  for (const fs::path& part : fs::absolute(path)) {
    const fs::path parent = std::exchange(made, made / part);
    if (std::error_code ignored; fs::exists(made, ignored)) continue;
    if (::mkdir(made.c_str(), 0777) != 0 && errno != EEXIST)
      throw_io_error(made.string(), "create the folder");
    if (::fsync(open_folder(parent).get()) != 0) throw_io_error(parent.string(), "sync");
  }
}

// Files are named relative to the open folder, so a change of the working folder does no harm.
class PosixDisk final : public Disk {
 public:
  explicit PosixDisk(fs::path path) : path_(std::move(path)), absolute_(fs::absolute(path_)) {
    create_folders(path_);
    folder_ = open_folder(path_);
    // The lock is on the folder itself, because a lock file could be deleted.
    if (::flock(folder_.get(), LOCK_EX | LOCK_NB) == 0) return;
    if (errno != EWOULDBLOCK) throw_io_error(path_.string(), "lock");
    throw Error(
        ErrorCode::kIo,
        printable(path_.string()) +
            ": another server or store has this folder open; stop it, or use another folder",
        EWOULDBLOCK);
  }

  // A child process may share the descriptor, so closing it would not release the lock.
  ~PosixDisk() override { ::flock(folder_.get(), LOCK_UN); }

  std::string path_of(const std::string& name) const override {
    return (name.empty() ? path_ : path_ / name).string();
  }

  std::vector<std::string> list() override {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(absolute_, error); !error && entry != end(entry);
         entry.increment(error))
      names.push_back(entry->path().filename());
    errno = error.value();
    if (error) throw_io_error(path_.string(), "list");
    return names;
  }

  std::vector<std::byte> read(const std::string& name) override {
    const Descriptor file = open_at(name, O_RDONLY);
    struct stat status{};
    if (::fstat(file.get(), &status) != 0) throw_io_error(path_of(name), "read");
    std::vector<std::byte> bytes(status.st_size);
    for (std::size_t filled = 0; filled < bytes.size();) {
      const std::size_t count =
          file.read_some(&bytes[filled], bytes.size() - filled, path_of(name));
      filled += count;
      if (count == 0) bytes.resize(filled);
    }
    return bytes;
  }

  std::unique_ptr<File> open(const std::string& name) override {
    return std::make_unique<PosixFile>(open_at(name, O_WRONLY | O_CREAT), path_of(name));
  }
  void rename(const std::string& from, const std::string& to) override {
    if (::renameat(folder_.get(), from.c_str(), folder_.get(), to.c_str()) != 0)
      throw_io_error(path_of(to), "replace");
  }
  void remove(const std::string& name) override {
    if (::unlinkat(folder_.get(), name.c_str(), 0) != 0 && errno != ENOENT)
      throw_io_error(path_of(name), "remove");
  }
  void sync_names() override {
    if (::fsync(folder_.get()) != 0) throw_io_error(path_.string(), "sync");
  }

 private:
  Descriptor open_at(const std::string& name, int flags) const {
    Descriptor file(::openat(folder_.get(), name.c_str(), flags | O_CLOEXEC, 0666));
    if (!file.is_open()) throw_io_error(path_of(name), "open");
    return file;
  }

  fs::path path_;
  fs::path absolute_;
  Descriptor folder_;
};

}  // namespace

std::unique_ptr<Disk> open_disk(const fs::path& folder) {
  if (folder.empty()) throw Error(ErrorCode::kInvalidArgument, "the folder's name is empty");
  return std::make_unique<PosixDisk>(folder);
}

}  // namespace minlex::store
