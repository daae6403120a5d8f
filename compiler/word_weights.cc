#include "compiler/word_weights.h"

#include "compiler/input/counted_words.h"
#include "runtime/spelling/check/checker.h"

namespace minlex {

WordWeights::WordWeights(const std::vector<std::string>& paths, const InputOptions& options,
                         MemoryBudget& memory) {
  constexpr std::uint64_t kBytesAnEntry = 128;
  for (const std::string& path : paths) {
    read_counted_words(path, options, [&](std::string_view word, std::uint64_t count) {
      const auto [entry, is_new] = counts_.try_emplace(word, 0);
      if (is_new) memory.charge(kBytesAnEntry + (2 * word.size()));
      add_weight(entry->second, count, word);
    });
  }
}

void WordWeights::add_to(std::vector<std::uint64_t>& weights, const Dictionary& words) const {
  for (const auto& [word, count] : counts_) {
    if (const auto id = words.id(word)) add_weight(weights[*id], count, word);
  }
}

void WordWeights::add_to_variants(std::vector<std::uint64_t>& weights,
                                  const Dictionary& words) const {
  const spelling::Casing casing;
  const auto find_in_any_case = [&](const std::string& word) {
    const std::string lower = casing.lower(word);
    for (const std::string& variant :
         {word, lower, casing.capitalized(lower), casing.upper(word)}) {
      if (const auto id = words.id(variant)) return id;
    }
    return std::optional<std::uint64_t>();
  };
  for (const auto& [word, count] : counts_) {
    if (words.contains(word)) continue;
    auto id = find_in_any_case(word);
    if (!id) id = find_in_any_case(spelling::with_other_apostrophes(word));
    if (id) add_weight(weights[*id], count, word);
  }
}

void add_weight(std::uint64_t& sum, std::uint64_t more, std::string_view word) {
  if (sum + more < sum) {
    throw Error(ErrorCode::kLimit,
                "the counts of " + quote(word) + " add up to 2^64 or more; scale them down");
  }
  sum += more;
}

}  // namespace minlex
