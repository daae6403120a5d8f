#pragma once

#include <cstdint>
#include <functional>

#include "minlex/export.h"

namespace minlex {

// The default budget for one search in the program and the bindings. It amounts to a few seconds.
inline constexpr std::uint64_t kDefaultSearchSteps = 1'000'000'000;

// Bounds the work of one query on one thread. It counts steps and not time, so whether a query is
// refused does not depend on the machine's load. A step costs about as much as following one arc.
class MINLEX_EXPORT Budget {
 public:
  static constexpr std::uint64_t kStepsBetweenChecks = 8192;

  // `check` is called every kStepsBetweenChecks steps or so, and may throw to stop the query.
  explicit Budget(std::uint64_t steps = UINT64_MAX, std::function<void()> check = {});

  // Throws kLimit once more than the whole budget is spent.
  void spend(std::uint64_t steps) {
    spent_ += steps;
    if (spent_ > next_stop_) [[unlikely]]
      stop();
  }

  // Calls the constructor's `check` function now, if there is one.
  void check() const {
    if (check_) check_();
  }

  std::uint64_t spent() const noexcept { return spent_; }
  std::uint64_t left() const noexcept { return spent_ < limit_ ? limit_ - spent_ : 0; }

 private:
  // The slow path of spend(). It throws if the budget is exceeded, and otherwise calls check().
  void stop();

  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_stop_;  // spend() calls stop() once spent_ exceeds this.
  std::function<void()> check_;
};

}  // namespace minlex
