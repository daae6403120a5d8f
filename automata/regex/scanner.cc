#include "automata/regex/scanner.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <cassert>
#include <charconv>

#include "automata/core/characters.h"
#include "automata/core/meter.h"
#include "base/internal/utf8.h"
#include "minlex/unicode.h"

namespace minlex::automata {
namespace {

bool starts_octal(std::string_view text) {
  return !text.empty() && text[0] >= '0' && text[0] <= '7';
}

}  // namespace

bool PatternScanner::take(std::string_view text) noexcept {
  if (!rest_.starts_with(text)) return false;
  skip(text.size());
  return true;
}

void PatternScanner::fail(std::size_t offset, const std::string& fault) const {
  const std::size_t column =
      1 + offset - std::ranges::count_if(pattern_.substr(0, offset), is_utf8_continuation);
  throw Error(ErrorCode::kBadInput,
              "pattern " + quote(pattern_) + ", column " + std::to_string(column) + ": " + fault);
}

char32_t PatternScanner::character() {
  assert(!rest_.empty());
  const Utf8Character next = decode_utf8(rest_);
  if (next.length == 0) fail(offset(), "this is not UTF-8; write other characters as \\x{...}");
  skip(next.length);
  return next.code_point;
}

std::u32string PatternScanner::letter() {
  const std::string_view start = rest_;
  const char32_t first = character();
  if (!normalizes_) return {first};
  const std::size_t size = first_normalization_segment(start).size();
  rest_ = start.substr(size);
  spend(limits_, size * std::min(size, kMaxCombiningRun) / 64);
  std::string scratch;
  std::u32string characters;
  for (std::string_view text = to_nfc(start.substr(0, size), scratch); !text.empty();) {
    characters += decode_utf8(text).code_point;
    text.remove_prefix(decode_utf8(text).length);
  }
  return characters;
}

std::u32string PatternScanner::literal() {
  return rest_.starts_with('\\') ? std::u32string{escape()} : letter();
}

// Reads one end of a range such as a-z. A character without combining marks is not normalized,
// because its normal form may lie far outside the intended range.
char32_t PatternScanner::range_end() {
  if (rest_.starts_with('\\')) return escape();
  if (!normalizes_ || first_normalization_segment(rest_).size() == decode_utf8(rest_).length)
    return character();
  const std::size_t start = offset();
  const std::u32string composed = letter();
  if (composed.size() != 1)
    fail(start, "a range's end must be one character; write an accent as \\x{...}");
  return composed.front();
}

char32_t PatternScanner::escape() {
  assert(rest_.starts_with('\\'));
  const std::size_t start = offset();
  skip(1);
  if (rest_.empty()) fail(start, R"(the pattern ends in a backslash; write \\ for one)");
  if (rest_[0] == '0' || (starts_octal(rest_) && starts_octal(rest_.substr(1)))) {
    char32_t value = 0;
    for (int digits = 0; digits < 3 && starts_octal(rest_); ++digits)
      value = (value * 8) + (character() - '0');
    return value;
  }
  const char32_t c = character();
  if (c == 'x') return hexadecimal(start);
  if (c < 0x80 && !absl::ascii_isalnum(static_cast<unsigned char>(c))) return c;
  if (const std::size_t index = std::u32string_view(U"afnrtv").find(c);
      index != std::string::npos) {
    return U"\a\f\n\r\t\v"[index];
  }
  if (c >= '1' && c <= '9')
    fail(start, "backreferences are not supported, as no automaton has them");
  fail(start, "the escape \\" + printable(to_utf8(c)) +
                  " is not supported here; for a code point, write \\x{...}");
}

// Reads the digits after \x. `start` is the offset of the backslash, for the error message.
char32_t PatternScanner::hexadecimal(std::size_t start) {
  const bool is_braced = take("{");
  const std::string_view digits = rest_.substr(0, is_braced ? rest_.find('}') : 2);
  std::uint32_t value = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
  skip(digits.size());
  if (error != std::errc() || end != rest_.data() || value > kLastCharacter ||
      (is_braced ? !take("}") : digits.size() != 2)) {
    fail(start, "\\x takes two hexadecimal digits, or a number up to 10FFFF in braces");
  }
  return value;
}

// Adds the other cases before negating, so that (?i)[^k] matches neither k nor K.
CharacterSet PatternScanner::finish_class(CharacterSet set, bool ignores_case,
                                          bool is_negated) const {
  if (ignores_case) set = set.ignoring_case();
  spend(limits_, ((ignores_case ? 16 : 2) * set.ranges().size()) + (ignores_case ? 512 : 0));
  return is_negated ? set.negated() : set;
}

std::optional<CharacterSet> PatternScanner::escaped_class(bool ignores_case) {
  const std::size_t start = offset();
  if (rest_.size() < 2 || rest_[0] != '\\') return std::nullopt;
  const char sign = absl::ascii_tolower(rest_[1]);
  if (std::string_view("dswp").find(sign) == std::string::npos) return std::nullopt;
  bool is_negated = sign != rest_[1];
  skip(2);
  if (sign != 'p') return finish_class(perl_class(sign), ignores_case, is_negated);

  const bool is_braced = take("{");
  if (is_braced && take("^")) is_negated = !is_negated;
  const std::string_view name = rest_.substr(0, is_braced ? rest_.find('}') : 1);
  skip(name.size());
  if (is_braced && !take("}")) fail(start, "this class has no closing }");
  spend(limits_, 4096);
  std::optional<CharacterSet> set = unicode_class(name);
  if (!set) {
    fail(start, quote(name) + " is not a Unicode category or script, such as Lu or Greek");
  }
  return finish_class(std::move(*set), ignores_case, is_negated);
}

// Reads a class such as [:alpha:] or \d inside brackets, if one comes next.
std::optional<CharacterSet> PatternScanner::named_class(bool ignores_case) {
  if (!rest_.starts_with("[:")) return escaped_class(ignores_case);
  const std::size_t end = rest_.find(":]", 2);
  spend(limits_, std::min(end, rest_.size()) / 16);
  if (end == std::string::npos) return std::nullopt;
  const bool is_negated = rest_[2] == '^';
  std::optional<CharacterSet> set = posix_class(rest_.substr(0, end).substr(is_negated ? 3 : 2));
  if (!set) fail(offset(), quote(rest_.substr(0, end + 2)) + " is not a class, such as [:alpha:]");
  skip(end + 2);
  return finish_class(std::move(*set), ignores_case, is_negated);
}

CharacterSet PatternScanner::bracketed_class(bool ignores_case) {
  assert(rest_.starts_with('['));
  const std::size_t start = offset();
  skip(1);
  const bool is_negated = take("^");
  std::vector<Range> ranges;
  // A ] that comes first is a member of the class, and does not close it.
  for (bool is_first = true; is_first || !take("]"); is_first = false) {
    if (rest_.empty()) fail(start, "this [ has no closing ]; write \\[ for the character");
    check_size(limits_, "the pattern", 0, bytes_of(ranges));
    if (const std::optional<CharacterSet> set = named_class(ignores_case)) {
      ranges.insert(ranges.end(), set->ranges().begin(), set->ranges().end());
      continue;
    }
    const std::size_t range_start = offset();
    const std::string_view before = rest_;
    const std::u32string members = literal();
    if (rest_.size() < 2 || rest_[0] != '-' || rest_[1] == ']') {
      for (const char32_t member : members) ranges.push_back({member, member});
      continue;
    }
    rest_ = before;
    const char32_t first = range_end();
    skip(1);
    ranges.push_back({first, range_end()});
    if (ranges.back().last < first) fail(range_start, "this range runs backwards; swap its ends");
  }
  return finish_class(CharacterSet(std::move(ranges)), ignores_case, is_negated);
}

}  // namespace minlex::automata
