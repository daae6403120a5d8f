#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

#include "minlex/dictionary.h"

// For those who list words with no limit. These throw if the listing might never end.
namespace minlex {

inline void require_end_of_prefix(const Dictionary& dictionary, std::string_view prefix,
                                  Budget& budget) {
  if (dictionary.size() == kUncountable) dictionary.count_with_prefix(prefix, budget);
}

inline void require_end_of_range(const Dictionary& dictionary, std::string_view from,
                                 std::optional<std::string_view> to, Budget& budget) {
  if (to && *to <= from) return;
  const std::size_t common = std::ranges::mismatch(from, to.value_or("")).in1 - from.begin();
  require_end_of_prefix(dictionary, from.substr(0, common), budget);
}

}  // namespace minlex
