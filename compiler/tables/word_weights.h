#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compiler/tables/word_rows.h"
#include "minlex/compile.h"

namespace minlex {

// Words with counts, read from tables. Those of repeated words add up.
class WordWeights {
 public:
  WordWeights(const std::vector<std::string>& paths, const InputOptions& options,
              TableMemory& memory);

  const WordRows& rows() const noexcept { return rows_; }

  // Adds the counts of those that `words` has to `weights`, by id.
  void add_to(std::vector<std::uint64_t>& weights, const Dictionary& words) const;
  // Frequency lists have their own ways with capitals and apostrophes. So the count of a word that
  // `words` lacks goes to the first such variant that it has.
  void add_to_variants(std::vector<std::uint64_t>& weights, const Dictionary& words) const;

 private:
  WordRows rows_;  // A value is the bytes of a count.
};

// Throws if the sum passes 64 bits.
void add_weight(std::uint64_t& sum, std::uint64_t more, std::string_view word);

}  // namespace minlex
