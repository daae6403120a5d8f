#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <vector>

// Memory for the large arrays of a job. While any job runs, they come from one Arena that the
// process shares. Small and huge blocks, and all blocks at other times, come from malloc().
namespace minlex {

// A job holds one while it runs. Blocks may outlive it.
class JobMemory {
 public:
  // `budget` is the most memory that the user allows the job, or 0 for the default. Under a small
  // one the job does not use the arena, whose huge pages and gaps would be a large share of it.
  explicit JobMemory(std::uint64_t budget = 0);
  JobMemory(const JobMemory&) = delete;
  JobMemory& operator=(const JobMemory&) = delete;
  ~JobMemory();

 private:
  bool uses_arena_;
};

// As realloc() and free(), but told the block's size. A null block has the size 0. The first throws
// std::bad_alloc.
void* grow_block(void* block, std::size_t bytes, std::size_t new_bytes);
void free_block(void* block, std::size_t bytes) noexcept;

// Gives the arena's unused pages back to the system, if they come to more than `tolerated` bytes.
void release_freed_blocks(std::size_t tolerated) noexcept;

// Asks for huge pages for a large block that has not been touched yet. That saves most of its
// faults.
void prefer_huge_pages(void* block, std::size_t bytes) noexcept;

// Serves the same blocks to code that cannot depend on this module. It also asks for huge pages for
// a block that is too large for the arena, so it suits tables that are read at random.
std::pmr::memory_resource* job_resource() noexcept;

template <typename T>
struct JobAllocator {
  using value_type = T;
  static_assert(alignof(T) <= alignof(std::max_align_t));

  JobAllocator() = default;
  template <typename Other>
  JobAllocator(const JobAllocator<Other>& /*other*/) noexcept {}

  T* allocate(std::size_t count) {
    return static_cast<T*>(grow_block(nullptr, 0, count * sizeof(T)));
  }
  void deallocate(T* block, std::size_t count) noexcept { free_block(block, count * sizeof(T)); }
  bool operator==(const JobAllocator&) const = default;
};

template <typename T>
using JobVector = std::vector<T, JobAllocator<T>>;

}  // namespace minlex
