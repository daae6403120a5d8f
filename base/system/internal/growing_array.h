#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "base/system/internal/job_memory.h"

namespace minlex {

// A vector of plain values in a job's memory, which leaves new elements unset. A large one grows by
// remapping and not by copying, so growing never doubles its resident memory as std::vector's does.
template <typename T>
  requires std::is_trivially_copyable_v<T>
class GrowingArray {
 public:
  GrowingArray() = default;
  GrowingArray(GrowingArray&& other) noexcept { *this = std::move(other); }
  GrowingArray& operator=(GrowingArray&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  ~GrowingArray() { free_block(data_, capacity_ * sizeof(T)); }

  std::size_t size() const noexcept { return size_; }
  T* data() noexcept { return data_; }
  const T* data() const noexcept { return data_; }
  T& operator[](std::size_t index) noexcept { return data_[index]; }
  const T& operator[](std::size_t index) const noexcept { return data_[index]; }

  void resize(std::size_t size) {
    if (size > capacity_) [[unlikely]]
      reserve(std::max(size, capacity_ + (capacity_ / 2)));
    size_ = size;
  }
  // Adds `count` elements and returns the first.
  T* extend(std::size_t count) {
    resize(size_ + count);
    return data_ + (size_ - count);
  }
  void push_back(T value) { *extend(1) = value; }

 private:
  [[gnu::noinline]] void reserve(std::size_t capacity) {
    data_ = static_cast<T*>(grow_block(data_, capacity_ * sizeof(T), capacity * sizeof(T)));
    capacity_ = capacity;
  }

  T* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace minlex
