#pragma once

#include <unistd.h>

#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "base/internal/descriptor.h"

namespace minlex {

// The system calls that a test can make fail.
struct FileCalls {
  std::function<ssize_t(int, const void*, std::size_t)> write = ::write;
  std::function<int(int)> sync = ::fsync;
  std::function<int(const char*, const char*)> rename = ::rename;
};

// Replaces a file atomically and durably: it writes a temporary file, syncs it, renames it over the
// old file, and syncs the folder.
//
// A symbolic link is followed, and the old file's permissions, ACL and other extended attributes
// are kept. Standard output ("-"), devices and pipes cannot be replaced, so they are written to
// directly.
class OutputFile {
 public:
  // Throws at once if the file cannot be created, so that no work is wasted.
  explicit OutputFile(std::string path, FileCalls calls = {});

  // Keeps other writers from replacing the file until this object is destroyed. replace() takes the
  // lock too; call this earlier if the new content depends on the old.
  void lock();
  // Like lock(), but creates an empty file to lock if there is none. Use it when two writers must
  // not both find the file missing.
  void create_and_lock();

  // Whether this is the file at `path`, by any name.
  bool is_same_as(const std::string& path) const;

  // Replaces the file's content, and may be called only once. `on_written` receives the size of
  // each piece that is written.
  void replace(std::span<const std::byte> bytes, std::function<void(std::size_t)> on_written = {});

 private:
  void write_all(int fd, std::span<const std::byte> bytes) const;
  void write_temporary(const std::string& temporary, std::span<const std::byte> bytes) const;
  void fill(const Descriptor& file, std::span<const std::byte> bytes) const;

  std::string name_;
  FileCalls calls_;
  std::filesystem::path target_;  // Empty for a stream.
  Descriptor lock_;
  std::function<void(std::size_t)> on_written_;
};

// Throws if `output` is one of the files that its job reads.
void refuse_overwriting(const OutputFile& output, const std::vector<std::string>& sources);

}  // namespace minlex
