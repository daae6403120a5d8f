#include "compiler/internal/output_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/limits.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <cerrno>
#include <charconv>
#include <random>
#include <tuple>
#include <utility>

#include "base/system/internal/standard_input.h"
#include "minlex/error.h"

namespace minlex {
namespace {

namespace fs = std::filesystem;

constexpr mode_t kNewFileMode = 0666;
constexpr std::size_t kLargestWrite = 1 << 20;

// Follows symbolic links in the last component of a path, even to a file that does not exist yet.
fs::path follow_links(const std::string& name) {
  constexpr int kMaxLinks = 40;
  std::error_code error;
  fs::path path = fs::absolute(name, error);
  for (int links = 0; !error && links < kMaxLinks; ++links) {
    const fs::path next = fs::read_symlink(path, error);
    if (error) return path;
    path = path.parent_path() / next;
  }
  errno = error ? ENOENT : ELOOP;
  throw_io_error(name, "write");
}

bool is_same_file(const struct stat& a, const std::string& path) {
  struct stat b{};
  return ::stat(path.c_str(), &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

// Returns the open descriptor that `name` stands for, or -1. Such output is written directly even
// if it is a regular file, because whoever opened that file would not see a replacement.
int descriptor_named(std::string_view name) {
  if (name == "-" || name == "/dev/stdout") return STDOUT_FILENO;
  int number = -1;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (name.starts_with(folder))
      std::from_chars(name.data() + folder.size(), name.data() + name.size(), number);
  }
  return number;
}

// Copies extended attributes. Failing to copy the ACL is an error: the new file would lock out the
// users that the ACL names, and give their rights to the file's group. The other attributes are
// kept where that is allowed.
void copy_attributes(const fs::path& from, const Descriptor& to, std::string_view shown_name) {
  constexpr std::string_view kAcl = "system.posix_acl_access";
  // The new file may have inherited an ACL from its folder.
  ::fremovexattr(to.get(), std::string(kAcl).c_str());
  std::string names(XATTR_LIST_MAX, '\0');
  names.resize(std::max<ssize_t>(::listxattr(from.c_str(), names.data(), names.size()), 0));
  std::string value(XATTR_SIZE_MAX, '\0');
  for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1) {
    const std::string name = names.substr(at, names.find('\0', at) - at);
    // These attributes vouch for the old content, so they must not be put on the new.
    if (name.starts_with("security.") && name != "security.selinux") continue;
    const ssize_t size = ::getxattr(from.c_str(), name.c_str(), value.data(), value.size());
    const bool is_copied =
        size >= 0 && ::fsetxattr(to.get(), name.c_str(), value.data(), size, 0) == 0;
    if (!is_copied && name == kAcl) throw_io_error(shown_name, "keep its ACL");
  }
}

}  // namespace

OutputFile::OutputFile(std::string path, FileCalls calls)
    : name_(std::move(path)), calls_(std::move(calls)) {
  if (descriptor_named(name_) >= 0) return;
  struct stat status{};
  const bool exists = ::stat(name_.c_str(), &status) == 0;
  if (exists && S_ISDIR(status.st_mode)) errno = EISDIR;
  if (exists ? S_ISDIR(status.st_mode) : errno != ENOENT) throw_io_error(name_, "write");
  if (exists && !S_ISREG(status.st_mode)) return;
  target_ = follow_links(name_);
  if (::faccessat(AT_FDCWD, target_.parent_path().c_str(), W_OK, AT_EACCESS) != 0) {
    throw_io_error(name_, "write to its folder");
  }
}

// The lock is on the file itself, so it leaves nothing behind. A writer that was waiting while the
// file was replaced finds that it holds the old one, and tries again.
void OutputFile::lock() {
  while (!target_.empty() && !lock_.is_open()) {
    // NFS locks only files that are open for writing.
    Descriptor file(::open(target_.c_str(), O_RDWR | O_CLOEXEC));
    if (!file.is_open()) file = Descriptor(::open(target_.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file.is_open() && errno == ENOENT) return;
    struct stat status{};
    if (file.is_open() && ::flock(file.get(), LOCK_EX) == 0 && ::fstat(file.get(), &status) == 0) {
      if (is_same_file(status, target_)) lock_ = std::move(file);
    } else if (errno != EINTR) {
      throw_io_error(name_, "lock");
    }
  }
}

void OutputFile::create_and_lock() {
  if (target_.empty()) return;
  const Descriptor file(::open(target_.c_str(), O_CREAT | O_RDONLY | O_CLOEXEC, kNewFileMode));
  if (!file.is_open()) throw_io_error(name_, "create");
  lock();
}

bool OutputFile::is_same_as(const std::string& path) const {
  struct stat status{};
  return ::stat(target_.c_str(), &status) == 0 && is_same_file(status, path_to_read(path));
}

void OutputFile::replace(std::span<const std::byte> bytes,
                         std::function<void(std::size_t)> on_written) {
  on_written_ = std::move(on_written);
  if (target_.empty()) {
    const int given = descriptor_named(name_);
    const Descriptor stream(given >= 0 ? ::dup(given)
                                       : ::open(name_.c_str(), O_WRONLY | O_CLOEXEC));
    if (!stream.is_open()) throw_io_error(name_, "write");
    write_all(stream.get(), bytes);
    return;
  }
  lock();
  const fs::path folder = target_.parent_path();
  std::random_device random;
  const std::string temporary =
      folder / fmt::format(".minlex-{:08x}{:08x}.tmp", random(), random());
  try {
    write_temporary(temporary, bytes);
    if (calls_.rename(temporary.c_str(), target_.c_str()) != 0) throw_io_error(name_, "replace");
  } catch (...) {
    ::unlink(temporary.c_str());
    throw;
  }
  const Descriptor directory(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (directory.is_open() && calls_.sync(directory.get()) != 0 && errno != EINVAL) {
    throw_io_error(name_, "sync its folder, so the new file may not outlast a power cut");
  }
}

void OutputFile::write_temporary(const std::string& temporary,
                                 std::span<const std::byte> bytes) const {
#ifdef O_TMPFILE
  // The file gets its name only once it is complete, so a process that is killed while writing
  // leaves nothing behind.
  const Descriptor unnamed(
      ::open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kNewFileMode));
  if (unnamed.is_open()) {
    fill(unnamed, bytes);
    const std::string self = fmt::format("/proc/self/fd/{}", unnamed.get());
    if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary.c_str(), AT_SYMLINK_FOLLOW) == 0) {
      return;
    }
  }
#endif
  const Descriptor named(
      ::open(temporary.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, kNewFileMode));
  if (!named.is_open()) throw_io_error(name_, "create a temporary file beside it");
  fill(named, bytes);
}

void OutputFile::fill(const Descriptor& file, std::span<const std::byte> bytes) const {
  if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) {
    // Best effort: only root may give a file away, and some file systems have no modes.
    if (::fchown(file.get(), old.st_uid, old.st_gid) != 0) {
      std::ignore = ::fchown(file.get(), static_cast<uid_t>(-1), old.st_gid);
    }
    copy_attributes(target_, file, name_);
    ::fchmod(file.get(), old.st_mode & ACCESSPERMS);
  }
  write_all(file.get(), bytes);
  if (calls_.sync(file.get()) != 0) throw_io_error(name_, "sync");
}

void OutputFile::write_all(int fd, std::span<const std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = calls_.write(fd, bytes.data(), std::min(bytes.size(), kLargestWrite));
    if (written >= 0) {
      if (on_written_) on_written_(static_cast<std::size_t>(written));
      bytes = bytes.subspan(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      throw_io_error(name_, "write");
    }
  }
}

void refuse_overwriting(const OutputFile& output, const std::vector<std::string>& sources) {
  for (const std::string& source : sources) {
    if (output.is_same_as(source)) {
      throw Error(ErrorCode::kInvalidArgument,
                  {printable(source) + ": the output would replace this input", "; give ",
                   RemedySetting::kOutput, " another name"});
    }
  }
}

}  // namespace minlex
