#include "compiler/tables/reader/titles.h"

#include <absl/strings/ascii.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <initializer_list>
#include <string>

#include "base/internal/utf8.h"
#include "compiler/input/internal/lines.h"

namespace minlex::table {
namespace {

std::string in_lower_case(std::string_view text) {
  return absl::AsciiStrToLower(std::string(trim(text)));
}

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, text) != 0;
}

}  // namespace

int strength_of(std::string_view title, Role role) {
  const std::string lower = in_lower_case(title);
  std::string name = lower;
  std::erase_if(name, [](char c) { return c == ' ' || c == '-' || c == '_' || c == '#'; });
  const auto rank = [&](std::initializer_list<std::string_view> plain,
                        std::initializer_list<std::string_view> likely) {
    if (is_one_of(name, plain)) return kPlainTitle;
    return is_one_of(name, likely) ? 1 : 0;
  };
  switch (role) {
    case Role::kWord:
      if (name == "word") return kPlainTitle + 1;
      return rank({"words", "wordform", "form", "token", "term"},
                  {"name", "key", "phrase", "keyword", "query", "lemma", "headword", "item"});
    case Role::kWeight:
      return rank({"count", "counts", "freq", "frequency", "frequencies", "weight", "weights",
                   "occurrence", "occurrences", "wordcount", "freqcount", "wordfrequency"},
                  {"popularity", "score", "n", "hits"});
    case Role::kValue:
      return rank({"value", "values"}, {"payload", "definition", "translation"});
    case Role::kPosition:
      if (lower.ends_with("_id") || lower.ends_with(" id")) return 1;
      return rank({"rank", "id", "index"}, {"", "no", "nr"});
  }
  return 0;
}

bool has_title_for(const Cells& titles, Role role) {
  return std::ranges::any_of(
      titles, [&](const std::string& title) { return strength_of(title, role) != 0; });
}

std::vector<std::size_t> columns_titled(const Cells& titles, std::string_view name) {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> in_any_case;
  for (std::size_t column = 0; column < titles.size(); ++column) {
    if (trim(titles[column]) == name) exact.push_back(column);
    if (in_lower_case(titles[column]) == in_lower_case(name)) in_any_case.push_back(column);
  }
  return exact.empty() ? in_any_case : exact;
}

bool is_failed_count(std::string_view cell) {
  const std::size_t start = cell.find_first_not_of("+-.~<>=($");
  if (start == std::string::npos) return !cell.empty();
  const std::string rest = in_lower_case(cell.substr(start));
  const auto digits = std::ranges::count_if(rest, absl::ascii_isdigit);
  const bool is_mistyped = (digits != 0 && std::ssize(rest) - digits < 3) ||
                           cell.find_first_not_of("lIoO") == std::string_view::npos;
  return is_mistyped ||
         (!rest.empty() && u_isdigit(static_cast<UChar32>(first_character(rest))) != 0) ||
         (rest.starts_with('#') && (rest.ends_with('!') || rest.ends_with('?'))) ||
         is_one_of(rest, {"n/a", "#n/a", "na", "nan", "null", "\\n", "nil", "none", "?", "–", "—",
                          "inf", "infinity", "∞", "undefined", "unknown"});
}

bool is_total(std::string_view word) {
  return word.size() < 16 &&
         is_one_of(in_lower_case(word), {"total", "total:", "totals", "grand total", "sum"});
}

}  // namespace minlex::table
