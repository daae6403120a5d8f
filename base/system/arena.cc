#include "base/system/internal/arena.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <new>

namespace minlex {
namespace {

constexpr std::size_t kCacheLine = 64;

constexpr std::size_t round_up(std::size_t number, std::size_t unit) {
  return (number + unit - 1) / unit * unit;
}

}  // namespace

Arena::Arena(std::size_t capacity) {
  capacity = round_up(capacity, kHugePage);
  void* const mapping = ::mmap(nullptr, capacity + kHugePage, PROT_READ | PROT_WRITE,
                               MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapping == MAP_FAILED) return;
  mapping_ = mapping;
  start_ =
      reinterpret_cast<std::byte*>(round_up(reinterpret_cast<std::uintptr_t>(mapping), kHugePage));
  capacity_ = capacity;
  gaps_.emplace(capacity, 0);
#ifdef MADV_HUGEPAGE
  ::madvise(start_, capacity_, MADV_HUGEPAGE);
#endif
}

Arena::~Arena() {
  if (mapping_ != nullptr) ::munmap(mapping_, capacity_ + kHugePage);
}

void* Arena::allocate(std::size_t bytes) {
  assert(bytes != 0);
  if (bytes > capacity_) return nullptr;
  bytes = round_up(bytes, kCacheLine);
  const std::scoped_lock lock(mutex_);
  const auto gap =
      std::ranges::find_if(gaps_, [&](const auto& one) { return one.first - one.second >= bytes; });
  if (gap == gaps_.end()) return nullptr;
  std::byte* const block = start_ + gap->second;
  take(gap, bytes);
  return block;
}

bool Arena::grow_in_place(void* block, std::size_t bytes, std::size_t new_bytes) {
  assert(owns(block) && bytes <= new_bytes);
  if (new_bytes > capacity_) return false;
  const std::size_t end = offset_of(block) + round_up(bytes, kCacheLine);
  const std::size_t new_end = offset_of(block) + round_up(new_bytes, kCacheLine);
  if (new_end == end) return true;
  const std::scoped_lock lock(mutex_);
  const auto gap = gaps_.upper_bound(end);
  if (gap == gaps_.end() || gap->second != end || gap->first < new_end) return false;
  take(gap, new_end - end);
  return true;
}

void Arena::take(Gaps::iterator gap, std::size_t bytes) {
  gap->second += bytes;
  touched_ = std::max(touched_, round_up(gap->second, kHugePage));
  if (gap->second == gap->first) gaps_.erase(gap);
}

void Arena::free(void* block, std::size_t bytes) noexcept try {
  assert(owns(block));
  const std::size_t start = offset_of(block);
  const std::size_t end = start + round_up(bytes, kCacheLine);
  const std::scoped_lock lock(mutex_);
  auto gap = gaps_.upper_bound(start);
  assert(gap == gaps_.end() || gap->second >= end);
  if (gap == gaps_.end() || gap->second != end) gap = gaps_.emplace_hint(gap, end, start);
  gap->second = start;
  if (const auto before = gaps_.find(start); before != gaps_.end()) {
    gap->second = before->second;
    gaps_.erase(before);
  }
} catch (const std::bad_alloc&) {
  return;  // With no memory to record the gap, the block stays taken.
}

bool Arena::owns(const void* block) const noexcept { return offset_of(block) < capacity_; }

std::size_t Arena::offset_of(const void* block) const noexcept {
  return reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(start_);
}

void Arena::release_gaps(std::size_t tolerated) noexcept {
  const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  const std::scoped_lock lock(mutex_);
  std::size_t unused = 0;
  for (const auto& [end, start] : gaps_)
    unused += std::min(end, touched_) - std::min(start, touched_);
  if (unused <= tolerated) return;
  for (const auto& [end, start] : gaps_) {
    const std::size_t first = round_up(start, page);
    const std::size_t last = std::min(end, touched_) / page * page;
    if (first < last) ::madvise(start_ + first, last - first, MADV_DONTNEED);
    if (end == capacity_) touched_ = std::min(touched_, round_up(start, kHugePage));
  }
}

}  // namespace minlex
