#include "compiler/tables/word_weights.h"

#include <cstring>

#include "compiler/input/counted_words.h"
#include "runtime/spelling/check/checker.h"

namespace minlex {
namespace {

std::uint64_t count_in(std::string_view bytes) {
  std::uint64_t count = 0;
  std::memcpy(&count, bytes.data(), sizeof count);
  return count;
}

}  // namespace

WordWeights::WordWeights(const std::vector<std::string>& paths, const InputOptions& options,
                         TableMemory& memory)
    : rows_(memory) {
  for (const std::string& path : paths) {
    read_counted_words(path, options, [&](std::string_view word, std::uint64_t count) {
      if (const auto earlier = rows_.find(word)) add_weight(count, count_in(*earlier), word);
      // The file's text is in memory meanwhile.
      rows_.put(word, {reinterpret_cast<const char*>(&count), sizeof count},
                word.size() + sizeof count);
    });
  }
  memory.require_room();
}

void WordWeights::add_to(std::vector<std::uint64_t>& weights, const Dictionary& words) const {
  for (const WordRows::Row& row : rows_) {
    if (const auto id = words.id(row.word()))
      add_weight(weights[*id], count_in(row.value()), row.word());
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
  for (const WordRows::Row& row : rows_) {
    const std::string word(row.word());
    if (words.contains(word)) continue;
    auto id = find_in_any_case(word);
    if (!id) id = find_in_any_case(spelling::with_other_apostrophes(word));
    if (id) add_weight(weights[*id], count_in(row.value()), word);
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
