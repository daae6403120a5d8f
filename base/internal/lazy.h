#pragma once

#include <atomic>
#include <memory>

namespace minlex {

// Holds an object that is made when it is first needed. Threads that race for it each make one, and
// one is kept, because a lock could be left held by a fork.
template <typename T>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() = default;

  // `make` returns a std::shared_ptr or a std::unique_ptr to the object.
  const T& get(const auto& make) const {
    const T* known = object_.load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    std::shared_ptr<const T> made = make();
    if (!object_.compare_exchange_strong(known, made.get())) return *known;
    owner_ = std::move(made);
    return *owner_;
  }

 private:
  mutable std::shared_ptr<const T> owner_;  // Set only by whoever sets `object_`.
  mutable std::atomic<const T*> object_ = nullptr;
};

}  // namespace minlex
