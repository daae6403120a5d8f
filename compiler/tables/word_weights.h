#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compiler/internal/add_weight.h"
#include "compiler/tables/reader/number.h"
#include "compiler/tables/word_rows.h"
#include "minlex/compile.h"

namespace minlex {

// Words with counts, read from tables. Those of repeated words add up.
class WordWeights {
 public:
  explicit WordWeights(TableMemory& memory) : rows_(memory) {}

  void add(std::string_view word, table::FixedPoint count);

  const WordRows& rows() const noexcept { return rows_; }
  bool has_fractions() const noexcept { return has_fractions_; }
  table::FixedPoint greatest() const noexcept { return greatest_; }

  // Adds the counts of those that `words` has to `weights`, by id. A count of `unit` weighs 1.
  void add_to(std::vector<std::uint64_t>& weights, const Dictionary& words,
              table::FixedPoint unit) const;
  // Frequency lists have their own ways with capitals and apostrophes. So the count of a word that
  // `words` lacks goes to the first such variant that it has.
  void add_to_variants(std::vector<std::uint64_t>& weights, const Dictionary& words,
                       table::FixedPoint unit) const;

 private:
  WordRows rows_;  // A value is the bytes of a count.
  bool has_fractions_ = false;
  table::FixedPoint greatest_ = 0;
};

}  // namespace minlex
