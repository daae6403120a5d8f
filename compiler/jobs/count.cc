#include <algorithm>
#include <tuple>

#include "base/system/internal/standard_input.h"
#include "compiler/input/internal/text_file.h"
#include "compiler/support/memory_budget.h"
#include "compiler/support/string_map.h"
#include "compiler/support/workspace.h"
#include "minlex/maintain.h"
#include "minlex/speller.h"
#include "minlex/unicode.h"
#include "runtime/spelling/internal/split_text.h"

namespace minlex {

std::vector<WordCount> count_words(const std::vector<std::string>& texts,
                                   const CountOptions& options) {
  constexpr std::uint64_t kBytesPerWord = 160;
  refuse_rereading_standard_input(std::ranges::count(texts, "-"));
  MemoryBudget memory(Workspace::of(options.memory, {}, LayoutKind::kFast).memory,
                      "the texts have too many different words");
  StringMap<std::uint64_t> counts;
  std::string scratch;
  const auto count = [&](std::string_view written) {
    if (written.size() > kMaxSpelledBytes) return;
    const std::string_view word = to_nfc(written, scratch);
    auto entry = counts.find(word);
    if (entry == counts.end()) {
      memory.charge(kBytesPerWord + word.size());
      entry = counts.emplace(word, 0).first;
    }
    ++entry->second;
  };
  for (const std::string& path : texts)
    read_running_text(path, options.encoding,
                      [&](std::string_view lines) { spelling::split_text(lines, count); });

  std::vector<WordCount> rows;
  rows.reserve(counts.size());
  for (const auto& [word, number] : counts) rows.push_back({word, number});
  std::ranges::sort(rows, [](const WordCount& a, const WordCount& b) {
    return std::tie(b.count, a.word) < std::tie(a.count, b.word);
  });
  return rows;
}

}  // namespace minlex
