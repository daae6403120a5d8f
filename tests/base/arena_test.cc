#include "base/system/internal/arena.h"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <span>
#include <thread>

#include "base/system/internal/growing_array.h"
#include "tests/support/oracle.h"

namespace minlex::test {
namespace {

TEST(Arena, BlocksKeepTheirBytesAndGapsJoinUp) {
  constexpr std::size_t kCapacity = std::size_t{2} << 20U;
  for_each_seed(10, [&](Random& random) {
    Arena arena(kCapacity);
    std::vector<std::pair<std::span<char>, char>> blocks;
    const auto free_last = [&] {
      const auto [bytes, mark] = blocks.back();
      EXPECT_EQ(std::string_view(bytes.data(), bytes.size()).find_first_not_of(mark),
                std::string_view::npos);
      arena.free(bytes.data(), bytes.size());
      blocks.pop_back();
    };
    for (int step = 0; step < 300; ++step) {
      const std::size_t size = 1 + (random() % 100'000);
      if (!blocks.empty()) std::swap(blocks.back(), blocks[random() % blocks.size()]);
      if (!blocks.empty() && random() % 3 == 0) {
        free_last();
        arena.release_gaps(random() % kCapacity);
      } else if (!blocks.empty() && random() % 2 == 0) {
        auto& [bytes, mark] = blocks.back();
        if (!arena.grow_in_place(bytes.data(), bytes.size(), bytes.size() + size)) continue;
        std::memset(bytes.data() + bytes.size(), mark, size);
        bytes = {bytes.data(), bytes.size() + size};
      } else if (auto* block = static_cast<char*>(arena.allocate(size))) {
        EXPECT_TRUE(arena.owns(block) && arena.owns(block + size - 1));
        blocks.emplace_back(std::span(block, size), static_cast<char>(1 + (step % 100)));
        std::memset(block, blocks.back().second, size);
      }
    }
    while (!blocks.empty()) free_last();
    EXPECT_FALSE(arena.owns(&blocks));
    EXPECT_NE(arena.allocate(kCapacity), nullptr);
    EXPECT_EQ(arena.allocate(1), nullptr);
  });
}

// It starts too small for the arena, and ends too large for it, or after its job.
TEST(Arena, AnArrayKeepsItsElementsWhereverItMoves) {
  for (const std::uint64_t job_ends_at : {100'000U, 1'500'000U}) {
    GrowingArray<std::uint64_t> numbers;
    {
      const JobMemory memory;
      while (numbers.size() < job_ends_at) numbers.push_back(numbers.size());
    }
    while (numbers.size() < 1'600'000) numbers.push_back(numbers.size());
    std::size_t right = 0;
    while (right < numbers.size() && numbers[right] == right) ++right;
    EXPECT_EQ(right, numbers.size());
  }
}

TEST(Arena, AChildForkedDuringAJobCanAllocate) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "jobs use no arena under AddressSanitizer";
#endif
  const auto allocate = [] { const JobVector<char> block(5000); };
  const JobMemory memory;
  const std::jthread busy([&](const std::stop_token& stop) {
    while (!stop.stop_requested()) allocate();
  });
  for (int i = 0; i < 200; ++i) {
    const pid_t child = ::fork();
    if (child == 0) {
      ::alarm(20);
      allocate();
      ::_exit(0);
    }
    int status = -1;
    ASSERT_EQ(::waitpid(child, &status, 0), child);
    ASSERT_EQ(status, 0) << "child " << i << " found the arena locked";
  }
}

}  // namespace
}  // namespace minlex::test
