#pragma once

#include <cassert>
#include <cstddef>
#include <span>

#include "compiler/dawg/state_view.h"

namespace minlex {

// The transitions of a state in a StateTable. It is like a span, except that it holds a link's one
// transition itself, because the table stores only the label. So pointers into it last only as long
// as it does.
class StoredTransitions {
 public:
  StoredTransitions() = default;
  StoredTransitions(const Transition* first, std::size_t size) noexcept
      : first_(first), size_(size) {}
  explicit StoredTransitions(Transition only) noexcept : size_(1), only_(only) {}

  std::size_t size() const noexcept { return size_; }
  bool empty() const noexcept { return size_ == 0; }
  const Transition* begin() const noexcept { return first_ != nullptr ? first_ : &only_; }
  const Transition* end() const noexcept { return begin() + size_; }
  Transition operator[](std::size_t index) const noexcept { return begin()[index]; }
  Transition front() const noexcept { return *begin(); }
  Transition back() const noexcept { return end()[-1]; }

  void drop_front() noexcept {
    drop_back();
    if (first_ != nullptr) ++first_;
  }
  void drop_back() noexcept {
    assert(!empty());
    --size_;
  }

 private:
  const Transition* first_ = nullptr;
  std::size_t size_ = 0;
  Transition only_{};
};

struct StoredState {
  // The view is valid only as long as this object is.
  StateView as_view() const& noexcept {
    return {{transitions.begin(), transitions.size()}, is_final};
  }
  StateView as_view() const&& = delete;

  StoredTransitions transitions;
  bool is_final = false;
};

}  // namespace minlex
