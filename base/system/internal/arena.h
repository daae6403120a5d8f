#pragma once

#include <cstddef>
#include <map>
#include <mutex>

namespace minlex {

// A range of addresses on huge pages, from which large blocks are handed out.
//
// Compiling touches much memory once, so with small pages the faults take a tenth of its time or
// more, above all in a virtual machine. An arena packs the blocks together, so that one fault
// serves 2 MiB of them, and gives a freed block's pages to the next. It takes the lowest gap that
// fits, in time linear in the gaps, which are few as the blocks are large. Threads may share it.
class Arena {
 public:
  static constexpr std::size_t kHugePage = std::size_t{2} << 20U;

  // It reserves addresses, and no memory. If the system refuses them, it has no room.
  explicit Arena(std::size_t capacity);
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  // Returns null if there is no room.
  void* allocate(std::size_t bytes);
  // These two take a block of the arena, with the size that it was given.
  bool grow_in_place(void* block, std::size_t bytes, std::size_t new_bytes);
  void free(void* block, std::size_t bytes) noexcept;

  bool owns(const void* block) const noexcept;
  // Gives the pages of the gaps back to the system, if they come to more than `tolerated` bytes.
  void release_gaps(std::size_t tolerated) noexcept;

  // Keeps all other threads out, so that a fork does not copy the arena in the middle of a change.
  void lock() { mutex_.lock(); }
  void unlock() { mutex_.unlock(); }

 private:
  using Gaps = std::map<std::size_t, std::size_t>;  // From each one's end to its start.

  // Takes `bytes` off the start of a gap.
  void take(Gaps::iterator gap, std::size_t bytes);
  std::size_t offset_of(const void* block) const noexcept;

  void* mapping_ = nullptr;
  std::byte* start_ = nullptr;  // The first huge page of the mapping.
  std::size_t capacity_ = 0;

  std::mutex mutex_;
  Gaps gaps_;                // No two of them touch.
  std::size_t touched_ = 0;  // No page above this is in memory.
};

}  // namespace minlex
