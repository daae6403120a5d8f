#pragma once

namespace minlex::detail {

// Decides whether a thread's next lookup uses the miss filter. The filter saves most of the time of
// a miss, but is pure cost for a hit. So after eight hits in a row, only every 256th lookup uses
// it, until one of those is a miss.
class HitStreak {
 public:
  bool skips_filter() noexcept {
    if (skips_ == 0) return false;
    --skips_;
    return true;
  }

  // Takes the result of a lookup that used the filter, and returns it.
  bool note(bool is_found) noexcept {
    misses_ = static_cast<unsigned char>((misses_ << 1U) | (is_found ? 0U : 1U));
    if (misses_ == 0) skips_ = 255;
    return is_found;
  }

 private:
  unsigned char misses_ = 0;  // A bit for each of the last eight results, which is set for a miss.
  unsigned char skips_ = 0;
};

}  // namespace minlex::detail
