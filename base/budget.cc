#include "minlex/budget.h"

#include <algorithm>
#include <string>
#include <utility>

#include "minlex/error.h"

namespace minlex {

Budget::Budget(std::uint64_t steps, std::function<void()> check)
    : limit_(steps), next_stop_(std::min(steps, kStepsBetweenChecks)), check_(std::move(check)) {}

void Budget::stop() {
  if (spent_ > limit_) {
    throw Error(ErrorCode::kLimit,
                {"this needs more than its " + std::to_string(limit_) + " steps of work",
                 "; ask for less", ", or raise ", RemedySetting::kMaxWork});
  }
  next_stop_ = spent_ + std::min(left(), kStepsBetweenChecks);
  check();
}

}  // namespace minlex
