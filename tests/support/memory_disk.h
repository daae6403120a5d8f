#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <random>
#include <set>
#include <string>

#include "store/internal/disk.h"

namespace minlex::test {

// A folder in memory that promises no more than POSIX does. It outlives the stores that open it.
class Medium {
 public:
  using Files = std::map<std::string, std::string>;

  // The files start durable.
  explicit Medium(const Files& files = {});

  // The medium must outlive the disk.
  std::unique_ptr<store::Disk> disk();
  Files files() const;

  // Makes so many calls fail, from the one with this number on. Only calls that write count, from
  // 0. A write that fails is half done, and a sync that fails forgets what was dirty, as Linux
  // does.
  void fail(std::uint64_t first, std::uint64_t count);
  std::uint64_t calls() const;
  std::uint64_t syncs() const;
  // A write fails if it would make the files larger than this, together.
  void set_capacity(std::uint64_t bytes);

  // Keeps or loses each sector, size and name that is not synced, and ends the failures.
  void cut_power(std::mt19937_64& random);

 private:
  class OpenDisk;
  class OpenFile;
  struct Inode {
    std::string bytes;
    std::string durable;
    std::set<std::size_t> dirty_sectors;
  };
  using Names = std::map<std::string, std::shared_ptr<Inode>>;

  bool is_failing() { return calls_++ - first_failure_ < failures_; }
  std::uint64_t used() const;

  mutable std::mutex mutex_;
  Names names_;
  Names durable_names_;
  std::uint64_t calls_ = 0;
  std::uint64_t syncs_ = 0;
  std::uint64_t first_failure_ = 0;
  std::uint64_t failures_ = 0;
  std::uint64_t capacity_ = UINT64_MAX;
};

}  // namespace minlex::test
