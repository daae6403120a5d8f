#include "base/system/internal/job_memory.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <atomic>
#include <cassert>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <mutex>
#include <new>

#include "base/system/internal/arena.h"

namespace minlex {
namespace {

constexpr std::size_t kArenaBytes = std::size_t{512} << 20U;  // A larger job goes on in malloc().
constexpr std::size_t kSmallestArenaBlock = std::size_t{4} << 10U;
// malloc() maps a larger block by itself, and can then grow it without a copy.
constexpr std::size_t kLargestArenaBlock = std::size_t{8} << 20U;

struct SharedArena {
  std::atomic<Arena*> arena = nullptr;  // It is never destroyed, as blocks may outlive main().
  std::atomic<unsigned> jobs = 0;
};

SharedArena& shared_arena() {
  static SharedArena shared;
  return shared;
}

// Reserved addresses would count against a limit on them, and AddressSanitizer must see each block.
bool can_use_arena() {
#ifdef __SANITIZE_ADDRESS__
  return false;
#else
  const auto is_unlimited = [](auto resource) {
    rlimit limit{};
    return ::getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
  };
  return is_unlimited(RLIMIT_AS) && is_unlimited(RLIMIT_DATA);
#endif
}

unsigned& jobs_of_this_thread() {
  thread_local unsigned jobs = 0;
  return jobs;
}

// A child of fork() has only the thread that forked, and so only that thread's jobs.
void make_shared_arena() {
  if (!can_use_arena()) return;
  shared_arena().arena = new Arena(kArenaBytes);
  ::pthread_atfork([] { shared_arena().arena.load()->lock(); },
                   [] { shared_arena().arena.load()->unlock(); },
                   [] {
                     shared_arena().jobs = jobs_of_this_thread();
                     shared_arena().arena.load()->unlock();
                   });
}

class JobResource final : public std::pmr::memory_resource {
  void* do_allocate(std::size_t bytes, std::size_t /*alignment*/) override {
    void* const block = grow_block(nullptr, 0, bytes);
    if (bytes > kLargestArenaBlock && shared_arena().jobs != 0) prefer_huge_pages(block, bytes);
    return block;
  }
  void do_deallocate(void* block, std::size_t bytes, std::size_t /*alignment*/) override {
    free_block(block, bytes);
  }
  bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

}  // namespace

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef MADV_HUGEPAGE
  if (std::align(Arena::kHugePage, 1, block, bytes) != nullptr)
    ::madvise(block, bytes - (bytes % Arena::kHugePage), MADV_HUGEPAGE);
#endif
}

std::pmr::memory_resource* job_resource() noexcept {
  static JobResource resource;
  return &resource;
}

JobMemory::JobMemory(std::uint64_t budget) : uses_arena_(budget == 0 || budget >= kArenaBytes) {
  if (!uses_arena_) return;
  static std::once_flag is_made;
  std::call_once(is_made, make_shared_arena);
  ++jobs_of_this_thread();
  ++shared_arena().jobs;
}

JobMemory::~JobMemory() {
  if (!uses_arena_) return;
  --jobs_of_this_thread();
  if (--shared_arena().jobs == 0) release_freed_blocks(0);
}

void* grow_block(void* block, std::size_t bytes, std::size_t new_bytes) {
  assert(bytes <= new_bytes);
  Arena* const arena = shared_arena().arena;
  const bool is_in_arena = arena != nullptr && arena->owns(block);
  const bool suits_arena = arena != nullptr && shared_arena().jobs != 0 &&
                           new_bytes >= kSmallestArenaBlock && new_bytes <= kLargestArenaBlock;
  if (is_in_arena && suits_arena && arena->grow_in_place(block, bytes, new_bytes)) return block;

  void* grown = suits_arena ? arena->allocate(new_bytes) : nullptr;
  const bool is_moved_by_realloc = grown == nullptr && !is_in_arena;
  if (grown == nullptr) grown = std::realloc(is_in_arena ? nullptr : block, new_bytes);
  if (grown == nullptr) throw std::bad_alloc();
  if (!is_moved_by_realloc && block != nullptr) {
    std::memcpy(grown, block, bytes);
    free_block(block, bytes);
  }
  return grown;
}

void free_block(void* block, std::size_t bytes) noexcept {
  Arena* const arena = shared_arena().arena;
  if (arena == nullptr || !arena->owns(block)) return std::free(block);
  arena->free(block, bytes);
  if (shared_arena().jobs == 0) arena->release_gaps(0);
}

void release_freed_blocks(std::size_t tolerated) noexcept {
  if (Arena* const arena = shared_arena().arena) arena->release_gaps(tolerated);
}

}  // namespace minlex
