#pragma once

#include <algorithm>
#include <cstdint>

#include "minlex/budget.h"

namespace minlex {

// Counts a scan's work. Each byte of text earns some steps, and only the rest are spent from the
// budget, so a budget stops a text that is costly for its size and never one that is merely large.
class ScanWork {
 public:
  explicit ScanWork(Budget* budget) : budget_(budget) {}

  void earn(std::uint64_t bytes) {
    constexpr std::uint64_t kStepsForAByte = 32;
    constexpr std::uint64_t kMostSaved = std::uint64_t{1} << 24U;
    saved_ = std::min(saved_ + (kStepsForAByte * bytes), kMostSaved);
    count_free(bytes);
  }

  void spend(std::uint64_t steps) {
    const std::uint64_t free = std::min(steps, saved_);
    saved_ -= free;
    count_free(free);
    if (budget_ != nullptr) budget_->spend(steps - free);
  }

 private:
  // Free steps still call the budget's check, so that the scan can be cancelled.
  void count_free(std::uint64_t steps) {
    for (unchecked_ += steps; unchecked_ >= Budget::kStepsBetweenChecks;
         unchecked_ -= Budget::kStepsBetweenChecks) {
      if (budget_ != nullptr) budget_->check();
    }
  }

  Budget* budget_;
  std::uint64_t saved_ = 0;
  std::uint64_t unchecked_ = 0;
};

}  // namespace minlex
