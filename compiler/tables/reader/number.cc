#include "compiler/tables/reader/number.h"

#include <algorithm>
#include <charconv>
#include <string>

#include "base/internal/utf8.h"
#include "compiler/input/internal/lines.h"

namespace minlex::table {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

// Takes any thousands groups, such as ",234,567", off `text`, and appends their digits to the
// leading `digits`.
void take_groups(std::string_view& text, std::string& digits, Number& number) {
  constexpr std::u32string_view kMarks = U",.' _’\u00A0\u2009\u202F";
  if (text.empty() || digits.empty() || digits.size() > 3 || digits.front() == '0') return;
  const char32_t mark = first_character(text);
  if (kMarks.find(mark) == std::u32string_view::npos) return;
  std::string more;
  std::string_view rest = text;
  for (std::string_view next = rest; !next.empty() && take_character(next) == mark; rest = next) {
    const std::string_view group = take_digits(next);
    if (group.size() != 3) break;
    more += group;
  }
  if (more.empty()) return;
  const bool is_single = more.size() == 3 && (mark == '.' || mark == ',');
  number.is_doubtful = is_single && rest.empty();
  const bool has_decimals = rest.starts_with(mark == '.' ? ',' : '.');
  if (is_single && !has_decimals && (mark == '.' || !rest.empty())) return;
  if (mark == '.' || mark == ',') number.group_mark = static_cast<char>(mark);
  digits += more;
  text = rest;
}

// Returns the power of ten that the end of a number stands for: 0 for no text, -2 for "%", or the
// exponent after an "e". Returns nothing for any other text.
std::optional<int> exponent_of(std::string_view text) {
  if (text.empty() || text == "%") return text.empty() ? 0 : -2;
  if (text.front() != 'e' && text.front() != 'E') return std::nullopt;
  const bool is_negative = text.substr(1).starts_with('-');
  text.remove_prefix(is_negative || text.substr(1).starts_with('+') ? 2 : 1);
  int exponent = 0;
  if (!is_digits(text) || text.size() > 3) return std::nullopt;
  std::from_chars(text.data(), text.data() + text.size(), exponent);
  return is_negative ? -exponent : exponent;
}

// Returns `digits` times 10^`shift`, truncated but at least 1 unless all digits are 0. Returns
// nothing if the result reaches kTooHeavy.
std::optional<FixedPoint> shifted(std::string_view digits, std::ptrdiff_t shift) {
  FixedPoint value = 0;
  for (std::ptrdiff_t i = 0; i < std::ssize(digits) + shift; ++i) {
    value = (value * 10) + (i < std::ssize(digits) ? digits[i] - '0' : 0);
    if (value >= kTooHeavy) return std::nullopt;
  }
  return digits.find_first_not_of('0') == std::string_view::npos ? 0
                                                                 : std::max<FixedPoint>(value, 1);
}

}  // namespace

std::optional<Number> parse_number(std::string_view text) {
  text = trim(text);
  Number number;
  std::string digits(take_digits(text));
  take_groups(text, digits, number);
  std::string_view decimals;
  if (text.starts_with('.') || (text.starts_with(',') && !digits.empty())) {
    number.decimal_mark = text.front();
    text.remove_prefix(1);
    decimals = take_digits(text);
    if (decimals.empty() || number.decimal_mark == number.group_mark) return std::nullopt;
    digits += decimals;
  }
  const std::optional<int> exponent = exponent_of(text);
  if (digits.empty() || !exponent) return std::nullopt;
  const auto value = shifted(digits, *exponent + kFractionDigits - std::ssize(decimals));
  if (!value) return std::nullopt;
  number.value = *value;
  return number;
}

void NumberStyle::see(const Number& number, std::uint64_t line) {
  const bool is_doubtful_point = number.is_doubtful && number.decimal_mark == '.';
  has_other_number_ = has_other_number_ || !is_doubtful_point;
  if (number.is_doubtful) {
    std::optional<std::uint64_t>& first = is_doubtful_point ? doubtful_point_ : doubtful_comma_;
    first = first.value_or(line);
    return;
  }
  has_decimal_point_ = has_decimal_point_ || number.decimal_mark == '.';
  has_decimal_comma_ = has_decimal_comma_ || number.decimal_mark == ',';
}

void NumberStyle::require_settled(const Diagnostics& diagnostics) const {
  if (const auto line = unsettled_line()) {
    diagnostics.refuse(
        *line,
        "the count's mark may part thousands or decimals, as the other rows do not agree on it; "
        "write whole numbers without marks, and fractions with a point");
  }
}

std::optional<std::uint64_t> NumberStyle::unsettled_line() const {
  if (doubtful_point_ && has_other_number_ && !has_decimal_point_) return doubtful_point_;
  return has_decimal_comma_ ? doubtful_comma_ : std::nullopt;
}

}  // namespace minlex::table
