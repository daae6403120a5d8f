#pragma once

#include <cstdint>

#include "minlex/dictionary.h"

namespace minlex {

// Gives list(), for one who will read it with no limit. Where the dictionary's words cannot be
// counted, it first makes sure that the listing ends, by walking it.
WordRange list_to_the_end(const Dictionary& dictionary, Budget& budget, const auto& list) {
  constexpr std::uint64_t kMostWords = 1'000'000;
  if (dictionary.size() != kUncountable) return list();
  std::uint64_t count = 0;
  for (const std::string_view word : list()) {
    budget.spend(1);
    if (++count > kMostWords || word.size() > kMaxWordBytes / 2) {
      throw Error(ErrorCode::kUnsupported,
                  "over a million words match, or infinitely many; set a limit (--limit)");
    }
  }
  return list();
}

}  // namespace minlex
