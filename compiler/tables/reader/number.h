#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "compiler/tables/reader/request.h"

// Parses the numbers that tables give as weights.
namespace minlex::table {

// A weight in units of 10^-12, so that counts and fractions add up exactly.
__extension__ using FixedPoint = unsigned __int128;
inline constexpr int kFractionDigits = 12;
inline constexpr FixedPoint kOne = 1'000'000'000'000;
inline constexpr FixedPoint kTooHeavy = kOne << 64U;

struct Number {
  bool is_whole() const noexcept { return value % kOne == 0; }

  FixedPoint value = 0;
  char decimal_mark = 0;  // A point, a comma, or 0 for none.
  char group_mark = 0;    // The thousands separator if it is a comma or a point, or 0.
  // Set for a number like 1.234, which is read as a fraction, or 1,234, which is read as a whole
  // number. In another locale, each would mean the other.
  bool is_doubtful = false;
};

// Parses a number from 0 to 2^64 - 1, such as 12, 1,234,567, 1 234, 1.20E+02, 0.031, 0,031 or 3.1%.
// Returns nothing for any other text. A positive number is never rounded down to 0.
std::optional<Number> parse_number(std::string_view text);

// Checks that the other numbers of a table confirm the way in which its doubtful numbers were read.
class NumberStyle {
 public:
  void see(const Number& number, std::uint64_t line);
  // Throws if there is a doubtful number whose reading the other numbers do not confirm.
  void require_settled(const Diagnostics& diagnostics) const;

 private:
  std::optional<std::uint64_t> unsettled_line() const;

  std::optional<std::uint64_t> doubtful_point_;
  std::optional<std::uint64_t> doubtful_comma_;
  bool has_decimal_point_ = false;
  bool has_decimal_comma_ = false;
  bool has_other_number_ = false;  // Some number has no doubtful point.
};

}  // namespace minlex::table
