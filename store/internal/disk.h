#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace minlex::store {

// The files of one folder. All of a store's input and output goes through this interface, so that a
// test can fail any call or cut the power. Failures throw kIo. Threads may use different files at
// the same time.
class Disk {
 public:
  class File {
   public:
    virtual ~File() = default;
    virtual void write_at(std::uint64_t offset, std::string_view bytes) = 0;
    virtual void truncate(std::uint64_t size) = 0;
    // Makes the file's content and size durable, but not its name.
    virtual void sync() = 0;
  };

  virtual ~Disk() = default;

  // Returns what a message calls the file, or the folder if `name` is empty.
  virtual std::string path_of(const std::string& name) const = 0;
  virtual std::vector<std::string> list() = 0;
  virtual std::vector<std::byte> read(const std::string& name) = 0;
  // Opens a file for writing, and creates it if need be.
  virtual std::unique_ptr<File> open(const std::string& name) = 0;
  virtual void rename(const std::string& from, const std::string& to) = 0;
  virtual void remove(const std::string& name) = 0;
  // Makes the names durable.
  virtual void sync_names() = 0;
};

// Opens a folder, or creates it, and locks it. Throws kIo if it is locked already.
std::unique_ptr<Disk> open_disk(const std::filesystem::path& folder);

// Returns whether a store has been kept in this folder.
bool is_data_folder(const std::filesystem::path& folder);

}  // namespace minlex::store
