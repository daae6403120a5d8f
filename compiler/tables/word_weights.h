#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compiler/internal/add_weight.h"
#include "compiler/tables/reader/number.h"
#include "compiler/tables/word_rows.h"
#include "minlex/compile.h"

namespace minlex {

// Words with counts, read from tables. The counts of a repeated word are added up.
class WordWeights {
 public:
  explicit WordWeights(TableMemory& memory) : rows_(memory) {}

  void add(std::string_view word, table::FixedPoint count);

  const WordRows& rows() const noexcept { return rows_; }
  bool has_fractions() const noexcept { return has_fractions_; }
  table::FixedPoint greatest() const noexcept { return greatest_; }

  // Adds the count of each word that is in `words` to `weights`, which is indexed by id. A count of
  // `unit` becomes a weight of 1.
  void add_to(std::vector<std::uint64_t>& weights, const Dictionary& words,
              table::FixedPoint unit) const;
  // Like add_to(), for the words that are not in `words`. Frequency lists often differ from a
  // dictionary in capitals and apostrophes, so such a word's count goes to the first variant of it
  // that `words` has.
  void add_to_variants(std::vector<std::uint64_t>& weights, const Dictionary& words,
                       table::FixedPoint unit) const;

 private:
  WordRows rows_;  // Each row's value holds the bytes of a FixedPoint count.
  bool has_fractions_ = false;
  table::FixedPoint greatest_ = 0;
};

}  // namespace minlex
