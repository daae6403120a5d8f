#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

// The numbers that tables give as weights.
namespace minlex::table {

// A weight in units of 10^-12, so that counts and fractions add up exactly.
__extension__ using FixedPoint = unsigned __int128;
inline constexpr int kFractionDigits = 12;
inline constexpr FixedPoint kOne = 1'000'000'000'000;
inline constexpr FixedPoint kTooHeavy = kOne << 64U;

struct Number {
  bool is_whole() const noexcept { return value % kOne == 0; }

  FixedPoint value = 0;
  char decimal_mark = 0;  // If it has one.
  char group_mark = 0;    // Likewise, if that is a comma or a full stop.
  // It is 1.234, read as a fraction, or 1,234, read as a whole number. Either could be the other.
  bool is_doubtful = false;
};

// A number from 0 to 2^64 - 1, such as 12, 1,234,567, 1 234, 1.20E+02, 0.031, 0,031 or 3.1%. One
// that is above 0 stays so.
std::optional<Number> parse_number(std::string_view text);

// Watches the numbers of one table, whose other rows must bear out how a doubtful one was read.
class NumberStyle {
 public:
  void see(const Number& number, std::uint64_t line);
  // The line of a doubtful number that they do not bear out.
  std::optional<std::uint64_t> unsettled_line() const;

 private:
  std::optional<std::uint64_t> doubtful_point_;
  std::optional<std::uint64_t> doubtful_comma_;
  bool has_decimal_point_ = false;
  bool has_decimal_comma_ = false;
  bool has_other_number_ = false;  // Than those with a doubtful point.
};

}  // namespace minlex::table
