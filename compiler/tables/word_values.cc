#include "compiler/tables/word_values.h"

#include <fmt/format.h>

namespace minlex {

void WordValues::add(std::string_view word, std::string_view value) {
  const std::optional<std::string_view> earlier = rows_.find(word);
  if (earlier && *earlier != value && repeats_ == Repeats::kRefuse)
    refuse_two_values(word, *earlier, value);
  if (!earlier || repeats_ == Repeats::kLast) rows_.put(word, value);
}

void WordValues::assign(std::vector<std::string_view>& values, const Dictionary& words) const {
  for (const WordRows::Row& row : rows_) {
    if (const auto id = words.id(row.word())) values[*id] = row.value();
  }
}

void refuse_two_values(std::string_view word, std::string_view earlier, std::string_view later,
                       std::string_view where) {
  throw Error(ErrorCode::kBadInput,
              {fmt::format("{}{} has two values, {} and {}", where, quote(word), quote(earlier),
                           quote(later)),
               "; remove one, or pass ", RemedySetting::kRepeats, " first or last"});
}

}  // namespace minlex
