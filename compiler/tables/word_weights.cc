#include "compiler/tables/word_weights.h"

#include <algorithm>
#include <cassert>
#include <cstring>

#include "base/text/internal/letters.h"
#include "runtime/spelling/internal/conversion.h"

namespace minlex {
namespace {

table::FixedPoint count_in(std::string_view bytes) {
  assert(bytes.size() == sizeof(table::FixedPoint));
  table::FixedPoint count = 0;
  std::memcpy(&count, bytes.data(), sizeof count);
  return count;
}

// Returns the row's count divided by `unit` and rounded. A count above 0 weighs at least 1.
std::uint64_t weight_of(const WordRows::Row& row, table::FixedPoint unit) {
  assert(unit != 0);
  const table::FixedPoint count = count_in(row.value());
  if (count == 0) return 0;
  return static_cast<std::uint64_t>(
      std::clamp<table::FixedPoint>((count + (unit / 2)) / unit, 1, UINT64_MAX));
}

[[noreturn]] void refuse_sum(std::string_view word) {
  throw Error(ErrorCode::kLimit,
              "the counts of " + quote(word) + " add up to 2^64 or more; scale them down");
}

}  // namespace

void WordWeights::add(std::string_view word, table::FixedPoint count) {
  has_fractions_ = has_fractions_ || count % table::kOne != 0;
  if (const auto earlier = rows_.find(word)) count += count_in(*earlier);
  if (count >= table::kTooHeavy) refuse_sum(word);
  greatest_ = std::max(greatest_, count);
  rows_.put(word, {reinterpret_cast<const char*>(&count), sizeof count});
}

void WordWeights::add_to(std::vector<std::uint64_t>& weights, const Dictionary& words,
                         table::FixedPoint unit) const {
  for (const WordRows::Row& row : rows_) {
    if (const auto id = words.id(row.word()))
      add_weight(weights[*id], weight_of(row, unit), row.word());
  }
}

void WordWeights::add_to_variants(std::vector<std::uint64_t>& weights, const Dictionary& words,
                                  table::FixedPoint unit) const {
  const Casing casing;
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
    if (id) add_weight(weights[*id], weight_of(row, unit), word);
  }
}

void add_weight(std::uint64_t& sum, std::uint64_t more, std::string_view word) {
  if (sum + more < sum) refuse_sum(word);
  sum += more;
}

}  // namespace minlex
