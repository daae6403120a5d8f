#include "compiler/input/table_row.h"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "compiler/input/lines.h"
#include "runtime/utf8.h"

namespace minlex {
namespace {

// Takes a quoted field off `line`. A quote that does not close at a field's end belongs to the
// word.
std::optional<std::string> take_quoted(std::string_view& line, std::string_view separators) {
  if (!line.starts_with('"')) return std::nullopt;
  std::string field;
  std::size_t at = 1;
  for (; at < line.size() && (line[at] != '"' || line.substr(at).starts_with("\"\"")); ++at) {
    field += line[at];
    at += line[at] == '"' ? 1 : 0;
  }
  if (at == line.size()) return std::nullopt;
  const std::size_t end = std::min(line.size(), line.find_first_of(separators, at));
  if (!trim(line.substr(at + 1, end - at - 1)).empty()) return std::nullopt;
  line.remove_prefix(end);
  return field;
}

// Without its separators, if they stand between groups of three digits.
std::string ungrouped(std::string_view text) {
  const std::size_t first = text.find_first_not_of("0123456789");
  if (first == 0 || first > 3) return std::string(text);
  std::string digits(text.substr(0, first));
  std::string_view rest = text.substr(first);
  const char32_t mark = first_character(rest);
  if (std::u32string_view(U",.' _’\u00A0\u2009\u202F").find(mark) == std::u32string_view::npos)
    return {};
  // 1.234 is as likely a fraction.
  if ((mark == '.' && rest.size() <= 4) || text.starts_with('0')) return {};
  while (!rest.empty()) {
    if (take_character(rest) != mark || rest.size() < 3) return {};
    digits += rest.substr(0, 3);
    rest.remove_prefix(3);
  }
  return digits;
}

}  // namespace

void split_row(std::string_view line, char separator, std::vector<std::string>& fields) {
  const std::string_view separators = separator == ' ' ? " \t" : std::string_view(&separator, 1);
  fields.clear();
  while (!line.empty()) {
    line.remove_prefix(
        std::min(line.size(), line.find_first_not_of(separator == '\t' ? " " : " \t")));
    std::optional<std::string> field = take_quoted(line, separators);
    if (!field) {
      field = line.substr(0, line.find_first_of(separators));
      line.remove_prefix(field->size());
    }
    fields.emplace_back(trim(*field));
    line.remove_prefix(line.empty() ? 0 : 1);
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
}

std::optional<std::string> unquoted(std::string_view field) { return take_quoted(field, ""); }

std::string in_lower_case(std::string_view title) {
  std::string lower(title);
  std::ranges::transform(lower, lower.begin(), [](unsigned char c) { return std::tolower(c); });
  return lower;
}

bool is_one_of(std::string_view title, std::initializer_list<std::string_view> lower_case_names) {
  return std::ranges::count(lower_case_names, in_lower_case(title)) != 0;
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
  for (const std::string_view zeros : {".0", ".00", ",0", ",00"}) {
    if (text.ends_with(zeros)) text.remove_suffix(zeros.size());
  }
  const std::string digits = ungrouped(text);
  std::uint64_t count = 0;
  const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), count);
  return is_digits(digits) && result.ec == std::errc() ? std::optional(count) : std::nullopt;
}

}  // namespace minlex
