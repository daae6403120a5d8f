#include "cli/commands/huge_pages.h"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdint>
#include <initializer_list>
#endif

namespace minlex::cli {

// NOLINTBEGIN(concurrency-mt-unsafe): called before there is a second thread.
void put_heap_on_huge_pages() noexcept {
#ifdef __GLIBC__
  constexpr int kHeapBytes = 512 << 20;  // Of address space. A larger heap goes on in small pages.
  constexpr int kLargestHeapBlock = 8 << 20;  // Larger blocks are mapped, and grow without a copy.
  constexpr int kUsualPadding = 128 << 10;
  constexpr std::size_t kHugePage = 2 << 20;
  constexpr std::size_t kChunkHeaders = 64;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (::getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  }
  ::mallopt(M_ARENA_MAX, 1);
  ::mallopt(M_MMAP_THRESHOLD, kLargestHeapBlock);
  ::mallopt(M_TRIM_THRESHOLD, -1);

  // One allocation, padded, extends the heap. It is kept, and ends where the first huge page
  // starts, so that the small pages before that are never touched.
  const auto start = reinterpret_cast<std::uintptr_t>(::sbrk(0));
  const std::size_t unused = ::mallinfo2().keepcost;
  const std::uintptr_t first_page = ((start / kHugePage) + 1) * kHugePage;
  ::mallopt(M_TOP_PAD, kHeapBytes);
  [[maybe_unused]] static void* volatile const spacer =
      std::malloc(unused + (first_page - start) - kChunkHeaders);
  ::mallopt(M_TOP_PAD, kUsualPadding);
  const auto end = reinterpret_cast<std::uintptr_t>(::sbrk(0));
  if (end > first_page) {
    ::madvise(reinterpret_cast<void*>(first_page), end - first_page, MADV_HUGEPAGE);
  }
#endif
}
// NOLINTEND(concurrency-mt-unsafe)

}  // namespace minlex::cli
